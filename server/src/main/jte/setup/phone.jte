@param rollcast.web.Viewer viewer
@param rollcast.service.PrinterView printer
@param rollcast.web.TillSetup till
@param String authority
@template.setup.step(viewer = viewer, step = "phone", title = viewer.say("phone.title"), live = true, content = @`
  <section class="card" id="check">
    @template.setup.state(viewer, printer)
    @if(printer.settingUp())
      <p>${viewer.say("phone.unfinished")}</p>
    @elseif(!printer.state().equals("stopped"))
      <p>${viewer.html("phone.done", printer.displayName())}</p>
      <p>${viewer.say("phone.home-screen")}</p>
    @endif
    <div class="buttons">
      @if(printer.settingUp())<a class="button primary" href="/setup/${printer.name()}">${viewer.say("setup.continue")}</a>@endif
      <a class="button ${printer.settingUp() ? "" : "primary"}" href="/printers/${printer.name()}">${viewer.say("phone.open")}</a>
    </div>
  </section>
  @template.part.connect(viewer, till, printer.name(), authority)
`)
