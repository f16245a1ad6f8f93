@param String name
@param boolean hasLogo
<section class="card" id="logo">
  <h2>Logo</h2>
  @if(hasLogo)
    <div class="tray"><img src="/api/v1/printers/${name}/logo" alt="The logo, as the printer's dots"></div>
  @endif
  <form method="post" data-api="PUT /printers/${name}/logo" data-then="/printers/${name}/settings" data-done="The logo heads each receipt now.">
    <label for="logo-file">A picture for the top of each receipt</label>
    <input id="logo-file" type="file" accept="image/*,application/pdf" required>
    <p class="hint">Black on white prints best. It is shrunk if it is wider than the paper or taller than 4 cm.</p>
    <button>Upload the logo</button>
    @if(hasLogo)
      <button type="button" data-api="DELETE /printers/${name}/logo" data-then="/printers/${name}/settings" data-done="The logo is removed.">Remove the logo</button>
    @endif
    <output></output>
  </form>
</section>
<section class="card" id="beep">
  <h2>Try the beep</h2>
  <p class="hint">Choose the one that you hear under <a href="#set-beep">${rollcast.web.Labels.of("beep")}</a>. If a cash drawer is plugged in, the second opens it.</p>
  <button data-api="POST /printers/${name}/beep?beep=buzzer" data-done="Sent. Did you hear it?">Try the buzzer</button>
  <button data-api="POST /printers/${name}/beep?beep=drawer" data-done="Sent. Did you hear it?">Try a sounder</button>
</section>
