@param rollcast.web.Viewer viewer
@param rollcast.service.PrinterView printer
@param String address
@param java.util.List<rollcast.web.Field> fields
@template.part.layout(viewer = viewer, title = "Settings of " + printer.displayName(), content = @`
  <div class="narrow stack">
    <div>
      <a href="/printers/${printer.name()}">Back to ${printer.displayName()}</a>
      <h1>Settings</h1>
    </div>
    <form class="card" method="post" data-api="PATCH /printers/${printer.name()}" data-then="/printers/{name}" data-done="The settings are saved.">
      <p class="hint">Changes hold from the next job. An empty field means the default.</p>
      @for(var field : fields)
        @if(field.isCommon())@template.part.field(field)@endif
      @endfor
      <details id="identity">
        <summary>Rename, or change the address</summary>
        @template.part.identity(name = printer.name(), address = address)
      </details>
      <details id="more">
        <summary>More settings</summary>
        @for(var field : fields)
          @if(!field.isCommon())@template.part.field(field)@endif
        @endfor
      </details>
      <button class="primary">Save</button>
      <output></output>
    </form>
    <section class="card" id="proven">
      <h2>What this printer has proved</h2>
      <p>${printer.proven().summary()}</p>
      <p class="hint">Rollcast relies on this, and waits for the printer if it falls short. If you have put another printer in its place, let Rollcast find out anew.</p>
      <button data-api="DELETE /printers/${printer.name()}/proven" data-then="/printers/{name}" data-done="The printer is being asked anew.">Forget and ask again</button>
    </section>
    <section class="card">
      <h2>Remove this printer</h2>
      <p class="hint">Devices can no longer print to it, and any jobs that wait are canceled.</p>
      <button class="bad" data-api="DELETE /printers/${printer.name()}?force=true" data-then="/" data-done="The printer is removed."
              data-confirm="Remove ${printer.displayName()}, and cancel any jobs that wait for it?">Remove</button>
    </section>
  </div>
`)
