@import rollcast.web.Words
@param rollcast.web.Viewer viewer
@param rollcast.service.PrinterView printer
@param java.util.List<rollcast.service.ProblemView> problems
@param String authority
@param rollcast.web.TillSetup till
@param rollcast.setting.Settings defaults
@param java.util.List<rollcast.web.SentJob> sent
@param rollcast.web.JobList jobs
@param java.util.List<rollcast.service.StopView> stops
@param java.util.List<Integer> receipts
@param java.util.List<rollcast.access.Origins.Refused> refused
!{String path = "/printers/" + printer.name();}
!{var advice = rollcast.web.Advice.of(printer);}
!{boolean hasNotices = advice.isPresent() || !problems.isEmpty() || !refused.isEmpty() || printer.addressNews() != null;}
@template.part.layout(viewer = viewer, title = Words.title(viewer, printer.displayName(), java.util.List.of(printer)), live = true, signIn = "/sign-in?next=" + path, content = @`
  <%-- Nothing above the Print button may change its height by itself. What comes and goes is in #notices. --%>
  <div id="heading">
    <div>
      <h1>${printer.displayName()}</h1>
      <p class="hint">${Words.about(viewer, printer, false)}</p>
      <div id="status">
        <p id="state" class="state ${Words.tone(printer)}" role="status">${viewer.say(printer.message())}</p>
        @if(hasNotices)<a href="#notices">⚠ ${viewer.say("advice.link")}</a>@endif
      </div>
    </div>
    @if(viewer.isAdmin())
      <div class="buttons">
        @if(printer.state().equals("paused"))
          <button id="pause" data-api="POST ${path}/resume">${viewer.say("control.resume")}</button>
        @else
          <button id="pause" data-api="POST ${path}/pause">${viewer.say("printer.pause")}</button>
        @endif
        <button data-api="POST ${path}/test-page" data-done="${viewer.say("printer.test-page-sent")}">${viewer.say("printer.test-page")}</button>
        @if(printer.hasDrawer())
          <button data-api="POST ${path}/drawer" data-done="${viewer.say("printer.drawer-sent")}">${viewer.say("printer.drawer")}</button>
        @endif
        <a class="button" href="${path}/settings">${viewer.say("settings.title")}</a>
      </div>
    @endif
  </div>
  <div class="columns" id="columns">
    @template.part.print(viewer, printer.name(), defaults, sent)
    <div class="stack" id="side">
      <div class="stack" id="notices" tabindex="-1" hidden="${!hasNotices}">
        @if(advice.isPresent())@template.part.advice(viewer, printer, advice.get())@endif
        @template.part.problems(viewer, problems)
        @if(printer.addressNews() != null)<p class="card advice" id="news">@template.part.news(viewer, printer)</p>@endif
        @if(!refused.isEmpty())
          <section class="card advice" id="refused">
            <h2>${viewer.say("sites.tried")}</h2>
            <p class="hint">${viewer.html("sites.tried-help", "/access")}</p>
            <ul class="rows">@template.part.refused(viewer, refused)</ul>
          </section>
        @endif
      </div>
      @if(viewer.isAdmin())
        @if(printer.virtual())
          @template.part.virtual(viewer, printer, receipts)
        @endif
        <section class="card" id="jobs">
          <div class="heading">
            <h2>${viewer.say("jobs.title")}</h2>
            <a class="button" href="/jobs?printer=${printer.name()}">${viewer.say("history.find")}</a>
          </div>
          <ul class="jobs">
            @for(var job : jobs.shown())
              @template.part.job(viewer, job, jobs.documentLife())
            @else
              <li class="hint">${viewer.say("jobs.none")}</li>
            @endfor
          </ul>
          <p class="buttons">
            @if(jobs.hasMore())<a class="button" id="all-jobs" href="/jobs?printer=${printer.name()}">${viewer.say("jobs.all")}</a>@endif
            @if(printer.jobsWaiting() > 1)
              <button id="cancel-all" data-api="POST ${path}/cancel-all" data-done="${viewer.say("jobs.all-canceled")}"
                      data-confirm="${viewer.say("jobs.cancel-all-question", printer.jobsWaiting())}">${viewer.say("jobs.cancel-all")}</button>
            @endif
          </p>
        </section>
        @if(!stops.isEmpty())
          <details class="card" id="stops">
            <summary>${viewer.say("stops.title")}</summary>
            <ol class="story">
              @for(var stop : stops)
                <li><span><time datetime="${stop.beganAt()}"></time> – @if(stop.endedAt() == null)${viewer.say("stops.now")}@else<time datetime="${stop.endedAt()}"></time>@endif</span> ${viewer.say(stop.message())}</li>
              @endfor
            </ol>
          </details>
        @endif
        <details class="card" id="proven">
          <summary>${viewer.say("proven.title")}</summary>
          <p class="hint">${viewer.say(printer.proven().summary())}</p>
        </details>
      @else
        @template.part.connect(viewer, till, printer.name(), authority)
      @endif
    </div>
    @if(viewer.isAdmin())
      @template.part.connect(viewer, till, printer.name(), authority)
    @endif
  </div>
`)
