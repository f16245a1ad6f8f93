@param rollcast.web.Viewer viewer
@param java.util.Map<String, String> query
@param java.util.Map<String, String> printers
@param rollcast.web.JobList jobs
@param String fault
!{String chosen = query.getOrDefault("printer", "");}
@template.part.layout(viewer = viewer, title = viewer.say("history.find"), live = true, content = @`
  <div class="narrow stack">
    <div>
      @if(!chosen.isEmpty())<a href="/printers/${chosen}">${viewer.say("nav.back", printers.get(chosen))}</a>@endif
      <h1>${viewer.say("history.find")}</h1>
    </div>
    <form class="card" id="search" role="search" action="/jobs" data-keep>
      <label for="q">${viewer.say("history.words")}</label>
      <input id="q" name="q" type="search" value="${query.get("q")}" placeholder="${viewer.say("history.example")}" aria-describedby="q-help">
      <p class="hint" id="q-help">${viewer.say("history.words-help")}</p>
      <div class="pair">
        <div>
          <label for="since">${viewer.say("history.since")}</label>
          <input id="since" name="since" type="date" max="9999-12-31" value="${query.get("since")}">
        </div>
        <div>
          <label for="until">${viewer.say("history.until")}</label>
          <input id="until" name="until" type="date" max="9999-12-31" value="${query.get("until")}">
        </div>
        <div class="whole" hidden="${printers.size() < 2}">
          <label for="printer">${viewer.say("history.printer")}</label>
          <select id="printer" name="printer">
            <option value="">${viewer.say("history.all-printers")}</option>
            @for(var printer : printers.entrySet())
              <option value="${printer.getKey()}" selected="${printer.getKey().equals(chosen)}">${printer.getValue()}</option>
            @endfor
          </select>
        </div>
      </div>
      <input id="zone" name="zone" type="hidden">
      <div class="buttons">
        <button class="primary">${viewer.say("history.submit")}</button>
        <button data-days-ago="0">${viewer.say("history.today")}</button>
        <button data-days-ago="1">${viewer.say("history.yesterday")}</button>
      </div>
    </form>
    <section class="card" id="jobs">
      <ul class="jobs">
        @for(var job : jobs.shown())
          @template.part.job(viewer, job, jobs.documentLife(), chosen.equals(job.printer()) ? "" : printers.getOrDefault(job.printer(), ""))
        @else
          <li class="${fault.isEmpty() ? "hint" : "bad"}">${fault.isEmpty() ? viewer.say("history.none") : fault}</li>
        @endfor
      </ul>
      <p class="buttons">
        @if(query.containsKey("before"))
          <a class="button" id="newest" href="${rollcast.web.Urls.history(query, "")}">${viewer.say("history.newest")}</a>
        @endif
        @if(jobs.hasMore())
          <a class="button" id="older" href="${rollcast.web.Urls.history(query, Integer.toString(jobs.lastId()))}">${viewer.say("history.older")}</a>
        @endif
      </p>
    </section>
  </div>
`)
