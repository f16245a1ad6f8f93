@param rollcast.web.Viewer viewer
@param java.util.List<rollcast.access.Origins.Refused> refused
@for(var each : refused)
  <li id="refused-${each.origin()}">
    <span>
      <b>${each.origin()}</b><br>
      <span class="hint">${viewer.say("sites.refused", each.host())} · <time datetime="${each.at()}"></time></span>
    </span>
    <form method="post" data-api="POST /origins" data-done="${viewer.say("sites.allowed", each.origin())}" data-confirm="${viewer.say("sites.allow-question", each.origin())}">
      <input type="hidden" name="origin" value="${each.origin()}">
      <button class="primary" aria-label="${viewer.say("sites.allow-named", each.origin())}">${viewer.say("sites.allow")}</button>
    </form>
  </li>
@endfor
