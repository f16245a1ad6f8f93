@param rollcast.web.Viewer viewer
@param rollcast.web.SentJob sent
!{var job = sent.job();}
<li id="sent-${sent.uuid().toString()}" data-uuid="${sent.uuid().toString()}" data-ended="${job == null || job.ended() ? "yes" : null}">
  <div>
    <%-- The script fills in the title, since only the admin is told a note's words. --%>
    <b><bdi></bdi></b>
    @if(job == null)
      <p>${viewer.say("sent.unknown")}</p>
    @else
      <p><span class="state ${job.state()}">${rollcast.web.Words.state(viewer, job)}</span>@if(!sent.elsewhere().isEmpty()) · <bdi>${sent.elsewhere()}</bdi>@endif</p>
      <p>${rollcast.web.Words.detail(viewer, job)}</p>
    @endif
  </div>
  @if(job != null && !job.ended())
    <button type="button" data-api="POST /jobs/${job.uuid()}/cancel">${viewer.say("job.cancel")}</button>
  @endif
</li>
