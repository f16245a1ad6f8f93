@param rollcast.web.Viewer viewer
@param rollcast.web.TillSetup till
@param String name
@param String authority
<details id="epos">
  <summary>A till in a browser, such as Odoo</summary>
  @if(till.takesEpos())
    <p>In Odoo, add an Epson printer, tick “Use Local Network Access”, and give this as its IP address:</p>
    <p><code class="copy" id="epos-address">${authority}/printers/${name}</code></p>
    @if(till.isDefault())
      <p id="epos-wcpos">In WooCommerce POS, add an Epson network printer with the IP address <code>${till.host()}</code> and the port <code>${till.port()}</code>.</p>
    @else
      <p id="epos-wcpos">WooCommerce POS cannot name a printer. Make this one the default, or give the server a second IP address and enter it in
        this printer's setting “${rollcast.web.Labels.of("raw-address")}”. Then give the till that address, and the port <code>${till.port()}</code>.</p>
    @endif
    <p>If another till asks for them one by one, the host is <code>${till.host()}</code>, the port <code>${till.port()}</code>
      and the device ID <code>${name}</code>@if(till.isDefault()) or <code>local_printer</code>@endif.</p>
    @if(!till.host().contains("."))
      <p class="hint">Odoo takes an address without a dot for a serial number, so give it the server's IP address.</p>
    @endif
    <p>Print from the till once. It is turned away, and the admin can then allow its site in this page.</p>
    @if(!till.takesRaw())
      <p class="hint">WooCommerce POS sends raw ESC/POS, so it also needs “${rollcast.web.Labels.of("raw")}” in the printer's settings.</p>
    @endif
  @else
    <p>Such a till prints as it would to an Epson with ePOS-Print. This is off, because it also lets anyone who may print open the cash drawer.</p>
    @if(viewer.isAdmin())
      <form method="post" data-api="PATCH /printers/${name}" data-done="Tills can print with ePOS now.">
        <input type="hidden" name="settings.epos" value="allow">
        <button>Turn ePOS on</button>
      </form>
    @else
      <p class="hint">The admin can sign in and turn it on here.</p>
    @endif
  @endif
</details>
