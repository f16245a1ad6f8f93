@import rollcast.web.Words
@param rollcast.web.Viewer viewer
@param rollcast.service.PrinterView printer
@param boolean known
@param boolean needsBaud
@param java.util.List<rollcast.service.ProfileView> profiles
!{String path = "/printers/" + printer.name();}
!{String setup = "/setup/" + printer.name();}
@template.setup.step(viewer = viewer, step = "paper", title = viewer.say("paper.title"), live = true, content = @`
  <section class="card" id="check">
    @template.setup.state(viewer, printer)
    @if(printer.conditions().contains("unreachable"))
      @template.setup.ask(viewer, printer.name(), viewer.say("form.try-again"))
    @elseif(needsBaud)
      <p>${viewer.say("paper.no-speed")}</p>
      <form id="baud" method="post" data-api="PATCH ${path}" data-then="${setup}/paper" data-keep>
        @template.part.baud(viewer, "", false)
        <button class="primary">${viewer.say("paper.use-speed")}</button>
        <output></output>
      </form>
      @template.setup.ask(viewer, printer.name(), viewer.say("paper.ask-again"))
    @else
      @if(known)
        <p>${viewer.html("paper.known", Words.model(viewer, printer.model(), printer.paperMm()))}</p>
      @else
        <p>${viewer.say("paper.unknown")}</p>
      @endif
      <div class="buttons">
        @if(known)
          <button id="test" class="primary" data-api="POST ${path}/test-page" data-then="${setup}/test">${viewer.say("paper.test")}</button>
        @endif
        <button id="samples" class="${known ? "" : "primary"}" data-api="POST ${path}/samples" data-then="${setup}/samples">${viewer.say("paper.samples")}</button>
      </div>
      @if(!known)
        <p class="hint" id="was-off">${viewer.say("paper.was-off")}</p>
        @template.setup.ask(viewer, printer.name(), viewer.say("paper.ask-again"))
      @endif
    @endif
  </section>
  <details class="card" id="model" data-keep>
    <summary>${viewer.say("paper.list")}</summary>
    <form method="post" data-api="PATCH ${path}" data-then="${setup}/paper">
      <label for="profile">${viewer.say("label.profile")}</label>
      <select id="profile" name="settings.profile">
        @for(var profile : profiles)
          <option value="${profile.id()}" selected="${profile.id().equals(printer.profile())}">${Words.model(viewer, profile.model(), profile.paperMm())}</option>
        @endfor
      </select>
      <button>${viewer.say("paper.use-model")}</button>
      <output></output>
    </form>
  </details>
  <p class="links">
    <a href="${setup}/name">${viewer.say("address.change-title")}</a>
    <a href="${setup}/phone">${viewer.say("paper.skip")}</a>
  </p>
`)
