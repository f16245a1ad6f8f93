@param rollcast.web.Viewer viewer
@param java.util.List<rollcast.service.ProblemView> problems
@if(!problems.isEmpty())
  <section class="card advice ${problems.get(0).severity().equals("setup") ? "" : "stopped"}" id="problems" aria-label="${viewer.say("problems.title")}">
    <ul class="rows">
      @for(var problem : problems)
        <li data-code="${problem.code()}">
          <p>${viewer.say(problem.message())}</p>
          @if(problem.message().code() == rollcast.message.MessageCode.SETUP_UNFINISHED)
            <a class="button primary" href="/setup/${problem.printer()}">${viewer.say("setup.continue")}</a>
          @elseif(viewer.isAdmin() && problem.printer() != null && problem.setting() != null)
            <a class="button" href="/printers/${problem.printer()}/settings#set-${problem.setting()}">${viewer.say("settings.title")}</a>
          @elseif(viewer.isAdmin() && problem.dismissible())
            <button data-api="DELETE /problems/${problem.code()}">${viewer.say("problems.dismiss")}</button>
          @endif
        </li>
      @endfor
    </ul>
  </section>
@endif
