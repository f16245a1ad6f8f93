@param rollcast.web.Viewer viewer
@param rollcast.service.PrinterView printer
@param rollcast.web.TillSetup till
@param String authority
@template.setup.step(viewer = viewer, number = 4, title = "Add it to this phone", content = @`
  <section class="card">
    <p><b>${printer.displayName()}</b> is set up. In any app, choose Print, and then that name.</p>
    <p>Its own page prints files and notes too. To keep it at hand, add it to your home screen from the browser's menu.</p>
    <div class="buttons"><a class="button primary" href="/printers/${printer.name()}">Open the printer's page</a></div>
  </section>
  @template.part.connect(viewer = viewer, till = till, name = printer.name(), authority = authority)
`)
