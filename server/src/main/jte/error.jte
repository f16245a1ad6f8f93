@param rollcast.web.Viewer viewer
@param int status
!{String title = status == 404 ? "There is no such page" : status < 500 ? "That request made no sense" : "Something went wrong";}
@template.part.layout(viewer = viewer, title = title, content = @`
  <div class="card narrow">
    <h1>${title}</h1>
    @if(status == 404)
      <p>The address may be mistyped, or its printer renamed or removed.</p>
    @elseif(status < 500)
      <p>The server could not read it (error ${status}). Check the address.</p>
    @else
      <p>The server has a fault (error ${status}). Its log says more.</p>
    @endif
    <p><a class="button" href="/">See the printers</a></p>
  </div>
`)
