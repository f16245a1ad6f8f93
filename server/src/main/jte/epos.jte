@param rollcast.web.Viewer viewer
@param boolean isOn
@template.part.layout(viewer = viewer, title = "ePOS-Print", content = @`
  <div class="narrow card">
    <h1>ePOS-Print</h1>
    @if(isOn)
      <p>${viewer.say("till.reached")}</p>
    @else
      <p>${viewer.say("till.no-printer")}</p>
    @endif
    <p><a href="/">${viewer.say("nav.printers")}</a></p>
  </div>
`)
