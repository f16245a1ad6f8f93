@param java.util.List<rollcast.access.Origins.Refused> refused
@for(var each : refused)
  <li id="refused-${each.origin()}">
    <span>
      <b>${each.origin()}</b><br>
      <span class="hint">was turned away at ${each.host()}, <time datetime="${each.at()}"></time></span>
    </span>
    <form method="post" data-api="POST /origins" data-done="It may print now." data-confirm="Let pages from ${each.origin()} print?">
      <input type="hidden" name="origin" value="${each.origin()}">
      <button class="primary" aria-label="Allow ${each.origin()}">Allow</button>
    </form>
  </li>
@endfor
