@import rollcast.web.Words
@param rollcast.web.Viewer viewer
@param rollcast.service.PrinterView printer
@param boolean known
@param java.util.List<rollcast.service.ProfileView> profiles
!{String path = "/printers/" + printer.name();}
!{String setup = "/setup/" + printer.name();}
@template.setup.step(viewer = viewer, number = 3, title = "Check the paper", live = true, content = @`
  <section class="card" id="check">
    @template.setup.state(printer)
    @if(known)
      <p>Its model is <b>${printer.model()}</b>. A test page shows whether that is right.</p>
    @else
      <p>Rollcast could not tell the printer's model. It can print a slip of numbered samples, about 16 cm long, and ask you which look right.</p>
    @endif
    <div class="buttons">
      @if(known)
        <button class="primary" data-api="POST ${path}/test-page" data-then="${setup}/test">Print a test page</button>
      @endif
      <button class="${known ? "" : "primary"}" data-api="POST ${path}/samples" data-then="${setup}/samples">Print the samples</button>
    </div>
  </section>
  <details class="card" id="model" data-keep>
    <summary>Choose the model from a list</summary>
    <form method="post" data-api="PATCH ${path}" data-then="${setup}/paper">
      <label for="profile">Model</label>
      <select id="profile" name="settings.profile">
        @for(var profile : profiles)
          <option value="${profile.id()}" selected="${profile.id().equals(printer.profile())}">${Words.model(profile)}</option>
        @endfor
      </select>
      <button>Use this model</button>
      <output></output>
    </form>
  </details>
  <p><a href="${setup}/phone">Skip this step</a></p>
`)
