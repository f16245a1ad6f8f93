@param rollcast.service.PrinterView printer
<p id="state" class="state ${printer.state()}" role="status">${printer.displayName()}: ${printer.message()}</p>
@if(printer.conditions().contains("unreachable"))
  <p class="hint">Check that it is on and plugged in, or <a href="/printers/${printer.name()}/settings">change its address</a>.</p>
@endif
