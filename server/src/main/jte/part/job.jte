@import rollcast.web.Words
@param rollcast.service.JobView job
!{var advice = rollcast.web.Advice.of(job);}
!{String post = "POST /jobs/" + job.id();}
<li id="job-${job.id()}">
  <div class="heading">
    <b><bdi>${job.title()}</bdi></b>
    <span class="state ${job.state()}">${Words.state(job)}</span>
  </div>
  <p>${job.message()}</p>
  @for(String warning : job.warnings())
    <p class="warning">${warning}</p>
  @endfor
  <p>${advice.text()}</p>
  <p class="hint">
    Job ${job.id()} · <time datetime="${job.createdAt()}"></time> · <bdi>${job.user()}</bdi> at ${job.host()}
    @if(job.lengthMm() > 0) · ${job.lengthMm()} mm@endif
    @if(job.state().equals("printing") && job.pages() > 1) · ${job.pagesPrinted()} of ${job.pages()} pages@endif
  </p>
  <div class="buttons">
    @for(var control : advice.controls())@template.part.control(control)@endfor
    @if(job.state().equals("pending"))
      <button id="hold-${job.id()}" data-api="${post}/hold" aria-label="Hold ${job.title()}">Hold</button>
    @elseif(job.state().equals("held"))
      <button id="hold-${job.id()}" data-api="${post}/release" aria-label="Release ${job.title()}">Release</button>
    @endif
    @if(!job.ended())
      <button id="cancel-${job.id()}" data-api="${post}/cancel" aria-label="Cancel ${job.title()}" data-done="The job is canceled.">Cancel</button>
    @elseif(job.hasDocuments())
      <button id="reprint-${job.id()}" data-api="${post}/reprint" aria-label="Reprint ${job.title()}" data-done="It is on its way again.">Reprint</button>
    @endif
    <details id="story-${job.id()}">
      <summary>Story</summary>
      <ol class="story">
        @for(var event : job.events())<li><time datetime="${event.at()}"></time> ${event.message()}</li>@endfor
      </ol>
    </details>
    @if(job.hasDocuments() && !job.state().equals("aborted"))
      <%-- The server draws each picture afresh, so the browser asks only for those that are opened. --%>
      <details id="picture-${job.id()}">
        <summary>Picture</summary>
        <div class="tray" tabindex="0" role="group" aria-label="Picture">
          <img loading="lazy" src="/api/v1/jobs/${job.id()}/preview" alt="${job.title()}, as it prints">
        </div>
      </details>
    @endif
  </div>
</li>
