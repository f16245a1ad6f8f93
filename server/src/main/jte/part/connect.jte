@param rollcast.web.Viewer viewer
@param rollcast.web.TillSetup till
@param String name
@param String authority
<%-- The port is always named: a browser leaves out 80, and IPP would then take 631. --%>
!{String hostAndPort = till.host() + ":" + till.port();}
!{String address = hostAndPort + "/ipp/print/" + name;}
<section class="card" id="connect">
  <h2>Print from a phone or a computer</h2>
  <p>It needs no driver. On the same network it appears in print dialogs by itself. If it does not, add it by its address:</p>
  <p><code class="copy">ipp://${address}</code></p>
  @if(authority.matches("(localhost|127\\.[\\d.]+|\\[::1])(:\\d+)?"))
    <p class="hint">That address works only on this computer. For other devices, use its name or its address on the network.</p>
  @endif
  <details>
    <summary>iPhone and iPad</summary>
    <p>Tap Share, then Print, and choose the printer.</p>
  </details>
  <details>
    <summary>Android</summary>
    <p>Tap Print and choose the printer. If it is missing, open Settings, Default Print Service, Add printer, and enter:</p>
    <p><code class="copy">${address}</code></p>
  </details>
  <details>
    <summary>Windows</summary>
    <p>Open Settings, Printers &amp; scanners, Add device. If it is missing, run this in PowerShell:</p>
    <p><code class="copy">Add-Printer -IppURL http://${address}</code></p>
  </details>
  <details>
    <summary>Mac</summary>
    <p>Open System Settings, Printers &amp; Scanners, Add Printer. If it is missing, choose the IP tab and the protocol IPP,
      with the address <code>${hostAndPort}</code> and the queue <code>ipp/print/${name}</code>.</p>
  </details>
  <details>
    <summary>Linux</summary>
    <p><code class="copy">lpadmin -p ${name} -E -m everywhere -v ipp://${address}</code></p>
  </details>
  @template.part.epos(viewer = viewer, till = till, name = name, authority = authority)
  <details>
    <summary>A script</summary>
    <p><code class="copy">curl --data-binary ${"@"}receipt.pdf http://${authority}/api/v1/printers/${name}/jobs</code></p>
  </details>
</section>
