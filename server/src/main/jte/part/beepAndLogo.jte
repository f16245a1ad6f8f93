@param rollcast.web.Viewer viewer
@param String name
@param boolean hasLogo
<section class="card" id="logo">
  <h2>${viewer.say("logo.title")}</h2>
  @if(hasLogo)
    <div class="tray"><img src="/api/v1/printers/${name}/logo" alt="${viewer.say("logo.picture")}"></div>
  @endif
  <form method="post" data-api="PUT /printers/${name}/logo" data-then="/printers/${name}/settings" data-done="${viewer.say("logo.uploaded")}">
    <label for="logo-file">${viewer.say("logo.file")}</label>
    <input id="logo-file" type="file" accept="image/*,application/pdf" required>
    <p class="hint">${viewer.say("logo.help")}</p>
    <button>${viewer.say("logo.upload")}</button>
    @if(hasLogo)
      <button type="button" data-api="DELETE /printers/${name}/logo" data-done="${viewer.say("logo.removed")}">${viewer.say("logo.remove")}</button>
    @endif
    <output></output>
  </form>
</section>
<section class="card" id="beep">
  <h2>${viewer.say("beep.title")}</h2>
  <p class="hint">${viewer.html("beep.help", "#set-beep", viewer.say("label.beep"))}</p>
  <div class="buttons">
    <button data-api="POST /printers/${name}/beep?beep=buzzer" data-done="${viewer.say("beep.sent")}">${viewer.say("beep.buzzer")}</button>
    <button data-api="POST /printers/${name}/beep?beep=drawer" data-done="${viewer.say("beep.sent")}">${viewer.say("beep.sounder")}</button>
  </div>
</section>
