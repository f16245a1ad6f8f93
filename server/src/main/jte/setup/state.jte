@param rollcast.web.Viewer viewer
@param rollcast.service.PrinterView printer
<h2>${printer.displayName()}</h2>
<p id="state" class="state ${rollcast.web.Words.tone(printer)}" role="status">${viewer.say(printer.message())}</p>
@if(printer.conditions().contains("unreachable"))
  <p id="unreachable">${viewer.html("setup.unreachable", "/setup/" + printer.name() + "/name#uri")}</p>
@else
  @for(var advice : rollcast.web.Advice.of(printer).stream().toList())
    <p id="advice">${viewer.say(advice.text())}</p>
  @endfor
  @if(printer.state().equals("paused"))
    <p><button data-api="POST /printers/${printer.name()}/resume">${viewer.say("control.resume")}</button></p>
  @endif
@endif
