@param rollcast.web.Viewer viewer
@param int status
@param String detail
@param String elsewhere
!{String title = switch (status) {
  case 401 -> "This needs the admin";
  case 403 -> elsewhere.isEmpty() ? "This is not allowed" : "Open Rollcast by its number";
  case 404 -> "There is no such page";
  case 429 -> "Wait a moment";
  default -> status < 500 ? "That request made no sense" : "Something went wrong";
};}
@template.part.layout(viewer = viewer, title = title, content = @`
  <div class="card narrow">
    <h1>${title}</h1>
    @if(status == 404)
      <p>The address may be mistyped, or its printer renamed or removed.</p>
    @elseif(!detail.isEmpty())
      <p>${detail}</p>
    @elseif(status < 500)
      <p>The server could not read it (error ${status}). Check the address.</p>
    @else
      <p>The server has a fault (error ${status}). Try again, and if that fails, restart it. Its log says more.</p>
    @endif
    <p class="buttons">
      @if(!elsewhere.isEmpty())
        <a class="button" href="${elsewhere}">Open ${elsewhere}</a>
      @else
        @if(status == 401)
          <a class="button" href="/sign-in">Sign in</a>
        @elseif(status == 429 || status >= 500)
          <button data-reload>Try again</button>
        @endif
        <a class="button" href="/">See the printers</a>
      @endif
    </p>
  </div>
`)
