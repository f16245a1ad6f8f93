@param rollcast.web.Viewer viewer
@param rollcast.service.PrinterView printer
!{String path = "/printers/" + printer.name();}
!{String setup = "/setup/" + printer.name();}
@template.setup.step(viewer = viewer, step = "paper", title = viewer.say("test.title"), live = true, content = @`
  <section class="card" id="check">
    @template.setup.state(viewer, printer)
    <p>${viewer.html("test.help")}</p>
    @if(printer.virtual())
      <p class="hint">${viewer.html("test.virtual", path)}</p>
    @endif
    @if(!printer.state().equals("stopped"))
      <div class="buttons">
        <button class="primary" data-api="POST ${path}/finish-setup" data-then="${setup}/phone">${viewer.say("test.right")}</button>
        <button data-api="POST ${path}/samples" data-then="${setup}/samples">${viewer.say("test.wrong")}</button>
      </div>
    @endif
  </section>
  <p><a href="${setup}/name">${viewer.say("setup.nothing")}</a></p>
`)
