@param rollcast.web.Viewer viewer
@param rollcast.web.TillSetup till
@param String name
@param String authority
!{String port = Integer.toString(till.port());}
<details id="epos">
  <summary>${viewer.say("till.title")}</summary>
  @if(till.takesEpos())
    <p>${viewer.say("till.odoo")}</p>
    <p><code class="copy" id="epos-address">${authority}/printers/${name}</code></p>
    @if(till.isDefault())
      <p id="epos-wcpos">${viewer.html("till.wcpos", till.host(), port)}</p>
      <p>${viewer.html("till.other-default", till.host(), port, name)}</p>
    @else
      <p id="epos-wcpos">${viewer.html("till.wcpos-not-default", viewer.say("label.raw-address"), port)}</p>
      <p>${viewer.html("till.other", till.host(), port, name)}</p>
    @endif
    @if(!till.host().contains("."))
      <p class="hint">${viewer.say("till.odoo-dot")}</p>
    @endif
    <p>${viewer.say("till.try")}</p>
    @if(!till.takesRaw())
      <p class="hint">${viewer.say("till.wcpos-raw", viewer.say("label.raw"))}</p>
    @endif
  @else
    <p>${viewer.say("till.off")}</p>
    @if(viewer.isAdmin())
      <form method="post" data-api="PATCH /printers/${name}" data-done="${viewer.say("till.turned-on")}">
        <input type="hidden" name="settings.epos" value="allow">
        <button>${viewer.say("till.turn-on")}</button>
      </form>
    @else
      <p class="hint">${viewer.say("till.ask-admin")}</p>
    @endif
  @endif
</details>
