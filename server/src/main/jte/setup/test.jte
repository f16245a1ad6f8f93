@param rollcast.web.Viewer viewer
@param rollcast.service.PrinterView printer
!{String setup = "/setup/" + printer.name();}
@template.setup.step(viewer = viewer, number = 3, title = "Does it look right?", live = true, content = @`
  <section class="card" id="check">
    @template.setup.state(printer)
    <p>The test page begins with the word <b>Rollcast</b>. Its ruler fills the paper's width, and has a thick mark at each end.</p>
    @if(printer.virtual())
      <p class="hint">A virtual printer's paper is on <a href="/printers/${printer.name()}">its page</a>.</p>
    @endif
    <div class="buttons">
      <a class="button primary" href="${setup}/phone">It looks right</a>
      <button data-api="POST /printers/${printer.name()}/samples" data-then="${setup}/samples">No, print the samples</button>
    </div>
  </section>
`)
