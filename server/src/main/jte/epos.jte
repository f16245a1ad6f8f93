@param rollcast.web.Viewer viewer
@param boolean isOn
@template.part.layout(viewer = viewer, title = "ePOS-Print", content = @`
  <div class="narrow card">
    <h1>ePOS-Print</h1>
    @if(isOn)
      <p>This browser can reach the print server. Go back to your till, and print again.</p>
    @else
      <p>No printer takes receipts from tills at this address yet. The admin can turn that on in a printer's page.</p>
    @endif
    <p><a href="/">See the printers</a></p>
  </div>
`)
