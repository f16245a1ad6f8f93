@param rollcast.web.Viewer viewer
@param java.util.List<rollcast.service.ProblemView> problems
@if(!problems.isEmpty())
<section class="card advice ${problems.get(0).severity().equals("setup") ? "" : "stopped"}" id="problems" aria-label="Problems">
  <ul class="rows">
    @for(var problem : problems)
    <li data-code="${problem.code()}">
      <p>${problem.message()}</p>
      @if(viewer.isAdmin() && problem.printer() != null && problem.setting() != null)
      <a class="button" href="/printers/${problem.printer()}/settings#set-${problem.setting()}">Settings</a>
      @elseif(viewer.isAdmin() && problem.dismissible())
      <button data-api="DELETE /problems/${problem.code()}">Dismiss</button>
      @endif
    </li>
    @endfor
  </ul>
</section>
@endif
