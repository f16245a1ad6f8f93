@import rollcast.web.Urls
@param rollcast.web.Viewer viewer
@param java.util.List<rollcast.access.Credentials.Token> tokens
@param java.util.List<rollcast.access.Origins.Allowed> allowed
@param java.util.List<rollcast.access.Origins.Refused> refused
@template.part.layout(viewer = viewer, title = viewer.say("access.title"), live = true, content = @`
  <div class="narrow stack">
    <h1>${viewer.say("access.title")}</h1>
    <section class="card" id="sites">
      <h2>${viewer.say("sites.title")}</h2>
      <p class="hint">${viewer.say("sites.help")}</p>
      <ul class="rows" id="origins">
        @template.part.refused(viewer, refused)
        @for(var each : allowed)
          <li id="allowed-${each.origin()}">
            <b>${each.origin()}</b>
            @if(each.fixed())
              <span class="hint">${viewer.say("sites.fixed")}</span>
            @else
              <button data-api="DELETE /origins?origin=${Urls.encoded(each.origin())}"
                      aria-label="${viewer.say("sites.remove-named", each.origin())}" data-done="${viewer.say("sites.removed")}">${viewer.say("sites.remove")}</button>
            @endif
          </li>
        @endfor
      </ul>
      <form id="new-origin" method="post" data-api="POST /origins" data-done="${viewer.say("sites.allowed", "{origin}")}" data-keep>
        <label for="origin">${viewer.say("sites.address")}</label>
        <input id="origin" name="origin" type="url" placeholder="https://shop.example" required autocapitalize="none" autocomplete="off" data-blamed="bad-origin">
        <button>${viewer.say("sites.submit")}</button>
        <output></output>
      </form>
    </section>
    <section class="card">
      <h2>${viewer.say("tokens.title")}</h2>
      <p class="hint">${viewer.say("tokens.help")}</p>
      <%-- The form comes first, so that the growing list cannot push a new token off the screen. --%>
      <form id="new-token" method="post" data-api="POST /tokens" data-done="${viewer.say("tokens.made")}" data-show="token" data-keep>
        <label for="name">${viewer.say("tokens.name")}</label>
        <input id="name" name="name" placeholder="${viewer.say("tokens.example")}" required maxlength="40" autocomplete="off" data-blamed="bad-token-name token-exists">
        <label for="scope">${viewer.say("tokens.scope")}</label>
        <select id="scope" name="scope">
          <option value="print">${viewer.say("tokens.scope.print")}</option>
          <option value="admin">${viewer.say("tokens.scope.admin")}</option>
        </select>
        <button>${viewer.say("tokens.submit")}</button>
        <output></output>
      </form>
      <ul class="rows" id="tokens">
        @for(var token : tokens)
          <li id="token-of-${Urls.encoded(token.name())}">
            <span>
              <b><bdi>${token.name()}</bdi></b><br>
              <span class="hint">${viewer.say("tokens.scope." + rollcast.setting.Setting.keyword(token.role()))}<br><time datetime="${token.createdAt().toString()}"></time></span>
            </span>
            <button data-api="DELETE /tokens/${Urls.encoded(token.name())}" aria-label="${viewer.say("tokens.revoke-named", token.name())}" data-done="${viewer.say("tokens.revoked")}"
                    data-confirm="${viewer.say("tokens.revoke-question", token.name())}">${viewer.say("tokens.revoke")}</button>
          </li>
        @endfor
      </ul>
    </section>
    <section class="card">
      <h2>${viewer.say("password.title")}</h2>
      <p class="hint">${viewer.say("password.signs-out")}</p>
      <form method="post" data-api="PUT /password" data-then="/sign-in" data-done="${viewer.say("password.changed")}" data-keep>
        @template.part.newPassword(viewer)
        <button>${viewer.say("password.submit")}</button>
        <output></output>
      </form>
    </section>
  </div>
`)
