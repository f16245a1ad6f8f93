@import rollcast.web.Words
@param rollcast.web.Viewer viewer
@param rollcast.service.JobView job
@param java.time.Duration documentLife
@param String printer = ""
!{var advice = rollcast.web.Advice.of(job);}
!{String post = "POST /jobs/" + job.id();}
!{String title = Words.title(viewer, job);}
<li id="job-${job.id()}">
  <div class="heading">
    <b><bdi>${title}</bdi></b>
    <span class="state ${job.state()}">${Words.state(viewer, job)}</span>
  </div>
  <p>${Words.detail(viewer, job)}</p>
  @for(var warning : job.warnings())
    <p class="warning">${viewer.say(warning)}</p>
  @endfor
  <p>@if(advice.isPresent())${viewer.say(advice.get().text())}@endif</p>
  <p class="hint">
    ${viewer.say("job.number", Integer.toString(job.id()))} · <time datetime="${job.createdAt()}"></time>
    @if(!printer.isEmpty()) · <bdi>${printer}</bdi>@endif
    · ${viewer.html("job.sender", Words.user(viewer, job), job.host())}
    @if(job.lengthMm() > 0) · ${viewer.say("job.length", job.lengthMm())}@endif
    @if(job.copies() > 1) · ${viewer.say("job.copies", job.copies())}@endif
    @if(job.state().equals("printing") && job.pages() > 1) · ${viewer.say("job.progress", job.pagesPrinted(), job.pages())}@endif
  </p>
  @if(job.ended() && !job.hasDocuments() && !job.reason().equals("no-document"))
    <p class="hint" id="gone-${job.id()}">${viewer.say("job.gone", Words.duration(viewer, documentLife))}</p>
  @endif
  <div class="buttons">
    @if(advice.isPresent())
      @for(var control : advice.get().controls())@template.part.control(viewer, control)@endfor
    @endif
    @if(job.state().equals("pending"))
      <button id="hold-${job.id()}" data-api="${post}/hold" aria-label="${viewer.say("job.hold-named", title)}">${viewer.say("job.hold")}</button>
    @elseif(job.state().equals("held"))
      <button id="hold-${job.id()}" data-api="${post}/release" aria-label="${viewer.say("job.release-named", title)}">${viewer.say("job.release")}</button>
    @endif
    @if(!job.ended())
      <button id="cancel-${job.id()}" data-api="${post}/cancel" aria-label="${viewer.say("job.cancel-named", title)}" data-done="${viewer.say("job.canceled")}">${viewer.say("job.cancel")}</button>
    @elseif(job.hasDocuments() && job.copies() == 1 && !job.locked())
      <button id="reprint-${job.id()}" data-api="${post}/reprint" aria-label="${viewer.say("job.reprint-named", title)}" data-done="${viewer.say("job.reprinted")}">${viewer.say("job.reprint")}</button>
    @elseif(job.hasDocuments())
      <details id="reprint-${job.id()}">
        <summary>${viewer.say("job.reprint")}</summary>
        <form method="post" data-api="${post}/reprint" data-done="${viewer.say("job.reprinted")}" data-keep>
          <label for="copies-${job.id()}">${viewer.say("print.copies")}</label>
          <input id="copies-${job.id()}" data-query="copies" type="number" inputmode="numeric" min="1" max="9999" value="1" required>
          @if(job.locked())
            <label for="unlock-${job.id()}">${viewer.say("print.password")}</label>
            <input id="unlock-${job.id()}" data-header="Document-Password" type="password" autocomplete="off" autocapitalize="none" spellcheck="false" required>
            @template.part.showPassword(viewer, "unlock-" + job.id())
          @endif
          <button class="primary">${viewer.say("job.reprint-submit")}</button>
          <output></output>
        </form>
      </details>
    @endif
    <details id="story-${job.id()}">
      <summary>${viewer.say("job.story")}</summary>
      <ol class="story">
        @for(var event : job.events())<li><time datetime="${event.at()}" data-seconds></time> ${Words.event(viewer, job, event)}</li>@endfor
      </ol>
    </details>
    @if(job.hasDocuments() && !job.state().equals("aborted") && !(job.ended() && job.locked()))
      <%-- The server draws each picture afresh, so the browser asks only for those that are opened. --%>
      <details id="picture-${job.id()}">
        <summary>${viewer.say("job.picture")}</summary>
        <div class="tray" tabindex="0" role="group" aria-label="${viewer.say("job.picture")}">
          <img loading="lazy" src="/api/v1/jobs/${job.id()}/preview" alt="${viewer.say("job.picture-named", title)}">
        </div>
      </details>
    @endif
  </div>
</li>
