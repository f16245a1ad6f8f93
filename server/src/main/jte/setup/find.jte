@param rollcast.web.Viewer viewer
@param java.util.List<rollcast.web.FoundPrinter> found
@param java.util.List<String> problems
@param boolean searched
@template.setup.step(viewer = viewer, number = 1, title = "Find the printer", content = @`
  <script type="module" src="/static/find.js"></script>
  <section class="card" id="found">
    <p>Switch the printer on. If it has a USB or serial cable, plug that into the server, and it appears here.</p>
    <ul class="rows" aria-live="polite">
      @for(var each : found)
        <li>
          <span>
            <b>${each.device().title()}</b><br><span class="hint">${each.place()}</span>
            @if(!each.device().hardwareAddress().isEmpty())<br><span class="hint">MAC ${each.device().hardwareAddress()}</span>@endif
            @if(!each.device().setUpAs().isEmpty())<br><span class="hint">Set up as ${each.device().setUpAs()}</span>@endif
            @if(!each.device().problem().isEmpty())<br><span class="bad">${each.device().problem()}.</span>@endif
          </span>
          @if(!each.device().setUpAs().isEmpty())
            <a class="button" href="/printers/${each.device().setUpAs()}">Added</a>
          @elseif(each.device().problem().isEmpty())
            <a class="button ${each.isBarePort() ? "" : "primary"}" href="${each.link()}" aria-label="Use the printer ${each.place().toLowerCase(java.util.Locale.ROOT)}">Use</a>
          @endif
        </li>
      @endfor
    </ul>
    @if(searched && found.stream().noneMatch(each -> each.device().kind().equals("network")))
      <p class="warning">No printer was found on the network. Check its cable or its Wi-Fi, close any till that uses it, and search again.</p>
    @endif
    @for(String problem : problems)
      <p class="hint">${problem}</p>
    @endfor
  </section>
  <form class="card" id="search" method="post" data-api="POST /devices/search" data-keep>
    <h2>Is it on the network?</h2>
    <p>The search takes a few seconds, and prints nothing.</p>
    <button>Search the network</button>
    <output></output>
  </form>
  <section class="card" id="other">
    <h2>Other ways</h2>
    <p class="hint">Most printers print their address if you hold the feed button while you switch them on. A virtual printer prints on the screen.</p>
    <div class="buttons">
      <a class="button" href="/add/name">Type an address</a>
      <a class="button" href="/add/name?uri=virtual:">Use a virtual printer</a>
    </div>
  </section>
`)
