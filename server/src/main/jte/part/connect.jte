@param rollcast.web.Viewer viewer
@param rollcast.web.TillSetup till
@param String name
@param String authority
<%-- The port is always named: a browser leaves out 80, and IPP would then take 631. --%>
!{String hostAndPort = till.host() + ":" + till.port();}
!{String address = hostAndPort + "/ipp/print/" + name;}
<section class="card" id="connect">
  <h2>${viewer.say("connect.title")}</h2>
  <p>${viewer.say("connect.help")}</p>
  <p><code class="copy">ipp://${address}</code></p>
  @if(authority.matches("(localhost|127\\.[\\d.]+|\\[::1])(:\\d+)?"))
    <p class="hint">${viewer.say("connect.loopback")}</p>
  @endif
  <details>
    <summary>${viewer.say("connect.ios")}</summary>
    <p>${viewer.say("connect.ios-help")}</p>
  </details>
  <details>
    <summary>Android</summary>
    <p>${viewer.say("connect.android-help")}</p>
    <p><code class="copy">${address}</code></p>
  </details>
  <details>
    <summary>Windows</summary>
    <p>${viewer.say("connect.windows-help")}</p>
    <p><code class="copy">Add-Printer -IppURL http://${address}</code></p>
  </details>
  <details>
    <summary>Mac</summary>
    <p>${viewer.html("connect.mac-help", hostAndPort, "ipp/print/" + name)}</p>
  </details>
  <details>
    <summary>Linux</summary>
    <p><code class="copy">lpadmin -p ${name} -E -m everywhere -v ipp://${address}</code></p>
  </details>
  @template.part.epos(viewer, till, name, authority)
  <details>
    <summary>${viewer.say("connect.script")}</summary>
    <p><code class="copy">curl --data-binary ${"@"}receipt.pdf http://${authority}/api/v1/printers/${name}/jobs</code></p>
  </details>
</section>
