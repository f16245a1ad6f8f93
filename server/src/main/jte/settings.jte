@param rollcast.web.Viewer viewer
@param rollcast.service.PrinterView printer
@param String address
@param boolean hasLogo
@param boolean notifies
@param java.util.List<rollcast.web.Field.Group> groups
@template.part.layout(viewer = viewer, title = "Settings of " + printer.displayName(), content = @`
  <div class="narrow stack">
    <div>
      <a href="/printers/${printer.name()}">Back to ${printer.displayName()}</a>
      <h1>Settings</h1>
      @if(!printer.virtual())<p class="hint">Is the paper garbled or cut off? <a href="/setup/${printer.name()}/paper">Check the paper</a>.</p>@endif
    </div>
    <form class="card" method="post" data-api="PATCH /printers/${printer.name()}" data-then="/printers/{name}" data-done="The settings are saved.">
      <p class="hint">Changes hold from the next job. An empty field means the default.</p>
      @for(var group : groups)
        @if(group.title().isEmpty())
          @for(var field : group.fields())@template.part.field(field)@endfor
        @else
          <details>
            <summary>${group.title()}</summary>
            @for(var field : group.fields())@template.part.field(field)@endfor
          </details>
        @endif
      @endfor
      <details id="identity">
        <summary>Rename, or change the address</summary>
        @template.part.identity(name = printer.name(), address = address)
      </details>
      <button class="primary">Save</button>
      <output></output>
    </form>
    @template.part.beepAndLogo(name = printer.name(), hasLogo = hasLogo)
    @if(notifies)
      <section class="card">
        <h2>Messages about problems</h2>
        <form method="post" data-api="POST /printers/${printer.name()}/test-notice" data-done="It was sent. Check that it has arrived: some receivers also accept a wrong address.">
          <p class="hint">They go to the address that is saved under <a href="#set-notify">When it stops</a>.</p>
          <button>Send a test message</button>
          <output></output>
        </form>
      </section>
    @endif
    <section class="card" id="proven">
      <h2>What this printer has proved</h2>
      <p>${printer.proven().summary()}</p>
      @if(printer.hardwareAddress() != null)<p>Its hardware (MAC) address is ${printer.hardwareAddress()}.</p>@endif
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
