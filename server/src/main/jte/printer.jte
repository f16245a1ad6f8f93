@import rollcast.web.Words
@param rollcast.web.Viewer viewer
@param rollcast.service.PrinterView printer
@param String authority
@param rollcast.web.TillSetup till
@param int darkness
@param int copies
@param java.util.List<rollcast.service.JobView> jobs
@param java.util.List<rollcast.service.StopView> stops
@param java.util.List<Integer> receipts
@param java.util.List<rollcast.access.Origins.Refused> refused
!{String path = "/printers/" + printer.name();}
@template.part.layout(viewer = viewer, title = Words.title(printer.displayName(), java.util.List.of(printer)), live = true, signIn = "/sign-in?next=" + path, content = @`
  <div class="heading" id="heading">
    <div>
      <h1>${printer.displayName()}</h1>
      <p id="state" class="state ${printer.state()}" role="status">${printer.message()}</p>
      @if(printer.addressNews() != null)<p class="warning">${printer.addressNews()}</p>@endif
      <p class="hint">${Words.about(printer)}</p>
    </div>
    @if(viewer.isAdmin())
      <div class="buttons">
        @if(!printer.state().equals("paused"))
          <button id="pause" data-api="POST ${path}/pause">Pause</button>
        @endif
        <button data-api="POST ${path}/test-page" data-done="The test page is on its way.">Test page</button>
        @if(printer.hasDrawer())
          <button data-api="POST ${path}/drawer" data-done="The drawer was told to open.">Open drawer</button>
        @endif
        <a class="button" href="${path}/settings">Settings</a>
      </div>
    @endif
  </div>
  @template.part.problems(viewer = viewer, problems = printer.problems())
@template.part.advice(viewer = viewer, printer = printer)
  <div class="columns" id="columns">
    @template.part.print(name = printer.name(), darkness = darkness, copies = copies)
    @if(viewer.isAdmin())
      <div class="stack" id="admin">
        @if(!refused.isEmpty())
          <section class="card" id="refused">
            <h2>A web site tried to print</h2>
            <p class="hint">Allow it only if it is your till. <a href="/access">Access</a> lists those that may.</p>
            <ul class="rows">@template.part.refused(refused)</ul>
          </section>
        @endif
        @if(printer.virtual())
          @template.part.virtual(printer = printer, receipts = receipts)
        @endif
        <section class="card" id="jobs">
          <div class="heading">
            <h2>Jobs</h2>
            @if(printer.jobsWaiting() > 1)
              <button id="cancel-all" data-api="POST ${path}/cancel-all" data-done="The jobs are canceled."
                      data-confirm="Cancel all ${printer.jobsWaiting()} jobs that have not printed?">Cancel all</button>
            @endif
          </div>
          <ul class="jobs">
            @for(var job : jobs)
              @template.part.job(job)
            @else
              <li class="hint">Nothing has been printed yet.</li>
            @endfor
          </ul>
        </section>
        @if(!stops.isEmpty())
    <details class="card" id="stops">
      <summary>When it has stopped</summary>
      <ol class="story">
        @for(var stop : stops)
        <li><span><time datetime="${stop.beganAt()}"></time> – @if(stop.endedAt() == null)now@else<time datetime="${stop.endedAt()}"></time>@endif</span> ${stop.message()}</li>
        @endfor
      </ol>
    </details>
    @endif
    <details class="card" id="proven">
          <summary>What this printer has proved</summary>
          <p class="hint">${printer.proven().summary()}</p>
        </details>
      </div>
    @endif
    @template.part.connect(viewer = viewer, till = till, name = printer.name(), authority = authority)
  </div>
`)
