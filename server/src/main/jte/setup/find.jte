@param rollcast.web.Viewer viewer
@param java.util.List<rollcast.web.FoundPrinter> found
@param java.util.List<rollcast.message.Message> problems
@param boolean searched
@template.setup.step(viewer = viewer, step = "find", title = viewer.say("find.title"), content = @`
  <script type="module" src="/static/find.js"></script>
  <section class="card" id="found">
    <p>${viewer.say("find.help")}</p>
    <ul class="rows" aria-live="polite">
      @for(var each : found)
        !{var device = each.device();}
        <li>
          <span>
            <b>${each.title(viewer)}</b><br><span class="hint">${each.place(viewer)}</span>
            @if(!device.hardwareAddress().isEmpty())<br><span class="hint">MAC ${device.hardwareAddress()}</span>@endif
            @if(!device.setUpAs().isEmpty())<br><span class="hint">${viewer.say("find.set-up-as", each.setUpAs())}</span>@endif
            @if(!device.problem().isEmpty())<br><span class="bad">${viewer.words().sentence(device.problem())}</span>@endif
          </span>
          @if(!device.setUpAs().isEmpty())
            <a class="button" href="/setup/${device.setUpAs()}">${viewer.say("find.open")}</a>
          @elseif(device.problem().isEmpty())
            <a class="button ${each.isBarePort() ? "" : "primary"}" href="${each.link()}" aria-label="${viewer.say("find.use-named", each.place(viewer))}">${viewer.say("find.use")}</a>
          @endif
        </li>
      @endfor
    </ul>
    @if(searched && found.stream().noneMatch(each -> each.device().kind().equals("network")))
      <p class="warning">${viewer.say("find.none")}</p>
    @endif
    @for(var problem : problems)
      <p class="hint">${viewer.say(problem)}</p>
    @endfor
  </section>
  <form class="card" id="search" method="post" data-api="POST /devices/search" data-busy="${viewer.say("find.searching")}" data-keep>
    <h2>${viewer.say("find.network")}</h2>
    <p>${viewer.say("find.network-help")}</p>
    <button>${viewer.say("find.search")}</button>
    <output></output>
  </form>
  <section class="card" id="other">
    <h2>${viewer.say("find.other")}</h2>
    <p class="hint">${viewer.say("find.other-help")}</p>
    <div class="buttons">
      <a class="button" href="/add/name">${viewer.say("find.type")}</a>
      <a class="button" href="/add/name?uri=virtual:">${viewer.say("find.virtual")}</a>
    </div>
  </section>
`)
