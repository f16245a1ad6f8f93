@param rollcast.web.Viewer viewer
@param int status
@param String detail
@param String elsewhere
!{String title = switch (status) {
  case 401 -> viewer.say("error.needs-admin");
  case 403 -> elsewhere.isEmpty() ? viewer.say("error.forbidden") : viewer.say("error.unknown-name");
  case 404 -> viewer.say("error.not-found");
  case 429 -> viewer.say("error.too-many");
  default -> status < 500 ? viewer.say("error.bad-request") : viewer.say("error.fault");
};}
@template.part.layout(viewer = viewer, title = title, content = @`
  <div class="card narrow">
    <h1>${title}</h1>
    @if(status == 404)
      <p>${viewer.say("error.not-found-help")}</p>
    @elseif(!detail.isEmpty())
      <p>${detail}</p>
    @elseif(status < 500)
      <p>${viewer.say("error.bad-request-help", status)}</p>
    @else
      <p>${viewer.say("error.fault-help", status)}</p>
    @endif
    <p class="buttons">
      @if(!elsewhere.isEmpty())
        <a class="button" href="${elsewhere}">${viewer.say("error.open", elsewhere)}</a>
      @else
        @if(status == 401)
          <a class="button" href="/sign-in">${viewer.say("sign-in.title")}</a>
        @elseif(status == 429 || status >= 500)
          <button data-reload>${viewer.say("form.try-again")}</button>
        @endif
        <a class="button" href="/">${viewer.say("nav.printers")}</a>
      @endif
    </p>
  </div>
`)
