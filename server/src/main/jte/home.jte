@import rollcast.web.Words
@param rollcast.web.Viewer viewer
@param java.util.List<rollcast.service.PrinterView> printers
@param java.util.List<rollcast.service.ProblemView> problems
@param boolean hasPassword
@template.part.layout(viewer = viewer, title = Words.title(viewer, viewer.say("home.title"), printers), live = true, content = @`
  @if(!hasPassword)
    <section class="card" id="welcome">
      <h2>${viewer.say("home.unclaimed")}</h2>
      <p>${viewer.say("home.unclaimed-help")}</p>
      <a class="button primary" href="/sign-in">${viewer.say("home.claim")}</a>
    </section>
  @endif
  @template.part.problems(viewer, problems)
  <div class="heading" id="title">
    <h1>${viewer.say("home.title")}</h1>
    <a class="button" href="/add">${viewer.say("home.add")}</a>
  </div>
  <ul class="printers">
    @for(var printer : printers)
      <li class="card" id="printer-${printer.name()}">
        <h2><a href="/printers/${printer.name()}">${printer.displayName()}</a></h2>
        <p class="state ${Words.tone(printer)}" role="status">${viewer.say(printer.message())}</p>
        @if(printer.addressNews() != null)<p class="warning">@template.part.news(viewer, printer)</p>@endif
        <p class="hint">${Words.about(viewer, printer, printers.size() > 1 && printer == printers.get(0))}</p>
        @if(viewer.isAdmin())
          <div class="buttons">
            @if(!printer.virtual() && !printer.settingUp())
              <a class="button" href="/setup/${printer.name()}/paper" aria-label="${viewer.say("home.check-named", printer.displayName())}">${viewer.say("paper.title")}</a>
            @endif
            @if(printer != printers.get(0))
              <button data-api="POST /printers/${printer.name()}/default" data-done="${viewer.say("home.is-default", "{displayName}")}"
                      aria-label="${viewer.say("home.default-named", printer.displayName())}">${viewer.say("home.default")}</button>
            @endif
          </div>
        @endif
      </li>
    @else
      <li class="card">${viewer.say("home.none")}</li>
    @endfor
  </ul>
  <p class="hint">${viewer.say("home.help")}</p>
  @if(viewer.isAdmin())
    <p class="buttons" id="more">
      <a class="button" href="/jobs">${viewer.say("history.find")}</a>
      <a class="button" id="report" href="/api/v1/report" download>${viewer.say("home.report")}</a>
    </p>
    <p class="hint">${viewer.say("home.report-help")}</p>
  @endif
`)
