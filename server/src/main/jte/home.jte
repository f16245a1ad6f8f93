@import rollcast.web.Words
@param rollcast.web.Viewer viewer
@param java.util.List<rollcast.service.PrinterView> printers
@template.part.layout(viewer = viewer, title = "Printers", live = true, content = @`
  <div class="heading">
    <h1>Printers</h1>
    <a class="button" href="/add">Add a printer</a>
  </div>
  <ul class="printers">
    @for(var printer : printers)
      <li class="card" id="printer-${printer.name()}">
        <h2><a href="/printers/${printer.name()}">${printer.displayName()}</a></h2>
        <p class="state ${printer.state()}" role="status">${printer.message()}</p>
        <p class="hint">${Words.about(printer)}</p>
      </li>
    @else
      <li class="card">There is no printer yet.</li>
    @endfor
  </ul>
  <p class="hint">Choose a printer to print a file or a note, or to see how to add it to a phone or a computer.</p>
`)
