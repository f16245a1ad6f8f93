@import rollcast.web.Words
@param rollcast.web.Viewer viewer
@param rollcast.service.PrinterView printer
@param rollcast.web.ConnectionFields connection
@param boolean hasLogo
@param boolean notifies
@param java.util.List<String> backedUp
@param java.util.List<rollcast.web.Field.Group> groups
!{String path = "/printers/" + printer.name();}
!{String losses = Words.removal(viewer, printer.jobsWaiting(), backedUp);}
@template.part.layout(viewer = viewer, title = viewer.say("settings.title-named", printer.displayName()), live = true, content = @`
  <div class="narrow stack">
    <div>
      <a href="${path}">${viewer.say("nav.back", printer.displayName())}</a>
      <h1>${viewer.say("settings.title")}</h1>
      @if(!printer.virtual())<p class="hint">${viewer.html("settings.garbled", "/setup/" + printer.name() + "/paper")}</p>@endif
    </div>
    <form class="card" id="settings" method="post" data-api="PATCH ${path}" data-then="/setup/{name}" data-done="${viewer.say("settings.saved")}" data-keep>
      <p class="hint">${viewer.say("settings.help")}</p>
      @for(var group : groups)
        @if(group.title().isEmpty())
          @for(var field : group.fields())@template.part.field(viewer, field)@endfor
        @else
          <details>
            <summary>${viewer.say(group.title())}</summary>
            @for(var field : group.fields())@template.part.field(viewer, field)@endfor
          </details>
        @endif
      @endfor
      <details id="identity">
        <summary>${viewer.say("settings.identity")}</summary>
        @template.part.identity(viewer, connection)
      </details>
      <button class="primary">${viewer.say("settings.save")}</button>
      <output></output>
    </form>
    @template.part.beepAndLogo(viewer, printer.name(), hasLogo)
    @if(notifies)
      <section class="card" id="notices">
        <h2>${viewer.say("notify.title")}</h2>
        <form method="post" data-api="POST ${path}/test-notice" data-done="${viewer.say("notify.sent")}">
          <p class="hint">${viewer.html("notify.help", "#set-notify", viewer.say("label.notify"))}</p>
          <button>${viewer.say("notify.test")}</button>
          <output></output>
        </form>
      </section>
    @endif
    <section class="card" id="proven">
      <h2>${viewer.say("proven.title")}</h2>
      <p>${viewer.say(printer.proven().summary())}</p>
      @if(printer.hardwareAddress() != null)<p>${viewer.say("proven.hardware", printer.hardwareAddress())}</p>@endif
      <p class="hint">${viewer.say("proven.help")}</p>
      <button data-api="DELETE ${path}/proven" data-then="/printers/{name}" data-done="${viewer.say("proven.forgotten")}">${viewer.say("proven.forget")}</button>
    </section>
    <section class="card" id="removal">
      <h2>${viewer.say("remove.title")}</h2>
      <p class="hint">${viewer.say("remove.help")}</p>
      <p class="warning">${losses}</p>
      <%-- Only what the admin was told of is forced. --%>
      <button class="bad" data-api="DELETE ${path}?force=${!losses.isEmpty()}" data-then="/" data-done="${viewer.say("remove.removed")}"
              data-confirm="${viewer.say("remove.question", printer.displayName())} ${losses}">${viewer.say("remove.submit")}</button>
    </section>
  </div>
`)
