@import rollcast.web.Words
@param rollcast.web.Viewer viewer
@param java.util.List<rollcast.service.PrinterView> printers
@param java.util.List<rollcast.service.ProblemView> problems
@param boolean hasPassword
@template.part.layout(viewer = viewer, title = Words.title("Printers", printers), live = true, content = @`
  @if(!hasPassword)
    <section class="card" id="welcome">
      <h2>This server is not set up yet</h2>
      <p>If it is yours, have the code at hand that it showed when it was installed.</p>
      <a class="button primary" href="/sign-in">Set it up</a>
    </section>
  @endif
  @template.part.problems(viewer = viewer, problems = problems)
<div class="heading">
  <h1>Printers</h1>
    <a class="button" href="/add">Add a printer</a>
  </div>
  <ul class="printers">
    @for(var printer : printers)
      <li class="card" id="printer-${printer.name()}">
        <h2><a href="/printers/${printer.name()}">${printer.displayName()}</a></h2>
        <p class="state ${printer.state()}" role="status">${printer.message()}</p>
        @if(printer.addressNews() != null)<p class="warning">${printer.addressNews()}</p>@endif
        <p class="hint">${Words.about(printer)}${printers.size() > 1 && printer == printers.get(0) ? " · default" : ""}</p>
        @if(viewer.isAdmin())
          <div class="buttons">
            @if(!printer.virtual())
              <a class="button" href="/setup/${printer.name()}/paper" aria-label="Check the paper of ${printer.displayName()}">Check the paper</a>
            @endif
            @if(printer != printers.get(0))
              <button data-api="POST /printers/${printer.name()}/default" data-done="{displayName} is the default printer." aria-label="Make ${printer.displayName()} the default">Make it the default</button>
            @endif
          </div>
        @endif
      </li>
    @else
      <li class="card">There is no printer yet.</li>
    @endfor
  </ul>
  <p class="hint">Choose a printer to print a file or a note, or to see how to add it to a phone or a computer.</p>
@if(viewer.isAdmin())
<p class="hint" id="report"><a class="button" href="/api/v1/report" download>Save a report</a> One file to send with a bug report. It holds no secret, and nothing that was printed.</p>
@endif
`)
