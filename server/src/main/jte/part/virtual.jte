@param rollcast.service.PrinterView printer
@param java.util.List<Integer> receipts
!{String path = "/printers/" + printer.name();}
!{boolean empty = printer.conditions().contains("paper-out");}
!{boolean open = printer.conditions().contains("cover-open");}
<section class="card" id="virtual">
  <h2>Virtual printer</h2>
  <div class="buttons">
    <button id="paper" data-api="POST ${path}/virtual/${empty ? "load" : "paper-out"}">${empty ? "Load paper" : "Run out of paper"}</button>
    <button id="cover" data-api="POST ${path}/virtual/${open ? "cover-close" : "cover-open"}">${open ? "Close the cover" : "Open the cover"}</button>
    <button data-api="POST ${path}/virtual/power-cycle" data-done="It was switched off and on.">Switch off and on</button>
    @if(printer.conditions().contains("drawer-open"))
      <button data-api="POST ${path}/virtual/drawer-close">Close the drawer</button>
    @endif
  </div>
  @if(receipts.isEmpty())
    <p class="hint">What it prints appears here.</p>
  @else
    <div id="receipts" class="tray" tabindex="0" role="group" aria-label="The latest receipts, newest first">
      @for(int number : receipts)
        <img id="receipt-${number}" src="/api/v1${path}/paper/${number}" alt="Receipt ${number}">
      @endfor
    </div>
  @endif
</section>
