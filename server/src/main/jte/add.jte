@import rollcast.profile.Profiles
@import rollcast.web.Words
@param rollcast.web.Viewer viewer
@param rollcast.transport.attached.Survey survey
@param java.util.List<rollcast.service.ProfileView> profiles
@template.part.layout(viewer = viewer, title = "Add a printer", content = @`
  <div class="narrow stack">
    <h1>Add a printer</h1>
    <section class="card">
      <h2>On this server</h2>
      @if(survey.devices().isEmpty())
        <p class="hint">No printer is plugged in. Plug one in, switch it on and <a href="/add">look again</a>, or give its address below.</p>
      @endif
      @for(String problem : survey.problems())
        <p class="hint">${problem}</p>
      @endfor
      <ul class="rows">
        @for(var device : survey.devices())
          !{String name = device.name().isEmpty() ? (device.kind().equals("serial") ? "A serial port" : "A printer") : device.name();}
          <li>
            <span><b>${name}</b><br><code>${device.uri()}</code><br><span class="bad">${device.problem()}</span></span>
            <button data-uri="${device.uri()}" aria-label="Use ${name} at ${device.uri()}">Use</button>
          </li>
        @endfor
        <li>
          <span><b>A virtual printer</b><br><span class="hint">It prints on the screen, to try things out.</span></span>
          <button data-uri="virtual:" aria-label="Use a virtual printer">Use</button>
        </li>
      </ul>
    </section>
    <form class="card" method="post" data-api="POST /printers" data-then="/printers/{name}" data-done="Added. Print a test page to check it.">
      <h2>The printer</h2>
      @template.part.identity(name = "", address = "")
      <label for="profile">Model</label>
      <select id="profile" name="settings.profile" aria-describedby="profile-help">
        @for(var profile : profiles)
          <option value="${profile.id()}" selected="${profile.id().equals(Profiles.DEFAULT_ID)}">${Words.model(profile)}</option>
        @endfor
      </select>
      <p class="hint" id="profile-help">If yours is not listed, choose the generic one for its paper.</p>
      <button class="primary">Add the printer</button>
      <output></output>
    </form>
  </div>
`)
