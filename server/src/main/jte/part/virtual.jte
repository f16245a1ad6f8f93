@param rollcast.web.Viewer viewer
@param rollcast.service.PrinterView printer
@param java.util.List<Integer> receipts
!{String path = "/printers/" + printer.name();}
!{boolean empty = printer.conditions().contains("paper-out");}
!{boolean open = printer.conditions().contains("cover-open");}
<section class="card" id="virtual">
  <h2>${viewer.say("virtual.title")}</h2>
  <div class="buttons">
    <button id="paper" data-api="POST ${path}/virtual/${empty ? "load" : "paper-out"}">${empty ? viewer.say("virtual.load") : viewer.say("virtual.paper-out")}</button>
    <button id="cover" data-api="POST ${path}/virtual/${open ? "cover-close" : "cover-open"}">${open ? viewer.say("virtual.close") : viewer.say("virtual.open")}</button>
    <button data-api="POST ${path}/virtual/power-cycle" data-done="${viewer.say("virtual.cycled")}">${viewer.say("virtual.cycle")}</button>
    @if(printer.conditions().contains("drawer-open"))
      <button data-api="POST ${path}/virtual/drawer-close">${viewer.say("virtual.close-drawer")}</button>
    @endif
  </div>
  @if(receipts.isEmpty())
    <p class="hint">${viewer.say("virtual.none")}</p>
  @else
    <div id="receipts" class="tray" tabindex="0" role="group" aria-label="${viewer.say("virtual.receipts")}">
      @for(int number : receipts)
        <img id="receipt-${number}" src="/api/v1${path}/paper/${number}" alt="${viewer.say("virtual.receipt", Integer.toString(number))}">
      @endfor
    </div>
  @endif
</section>
