@param rollcast.web.Viewer viewer
@param java.util.List<rollcast.access.Credentials.Token> tokens
@param java.util.List<rollcast.access.Origins.Allowed> allowed
@param java.util.List<rollcast.access.Origins.Refused> refused
@template.part.layout(viewer = viewer, title = "Access", live = true, content = @`
  <div class="narrow stack">
    <h1>Access</h1>
    <section class="card" id="sites">
      <h2>Web sites that may print</h2>
      <p class="hint">A till that runs in a browser prints only if its site is listed. Try to print from it once, and it appears here.</p>
      <ul class="rows" id="origins">
        @template.part.refused(refused)
        @for(var each : allowed)
          <li id="allowed-${each.origin()}">
            <b>${each.origin()}</b>
            @if(each.fixed())
              <span class="hint">From the server's cors-origins</span>
            @else
              <button data-api="DELETE /origins?origin=${java.net.URLEncoder.encode(each.origin(), java.nio.charset.StandardCharsets.UTF_8)}"
                      aria-label="Remove ${each.origin()}" data-done="It may no longer print.">Remove</button>
            @endif
          </li>
        @endfor
      </ul>
      <form id="new-origin" method="post" data-api="POST /origins" data-done="{origin} may print now." data-keep>
        <label for="origin">Address of a site</label>
        <input id="origin" name="origin" type="url" placeholder="https://shop.example" required autocapitalize="none" autocomplete="off">
        <button>Allow the site</button>
        <output></output>
      </form>
    </section>
    <section class="card">
      <h2>Tokens</h2>
      <p class="hint">A token lets a till or a script in from any address.</p>
      <ul class="rows" id="tokens">
        @for(var token : tokens)
          <li id="token-of-${token.name()}">
            <span><b>${token.name()}</b> <span class="hint">${token.role() == rollcast.access.Role.ADMIN ? "may do everything" : "prints and opens the drawer"}</span><br><time class="hint" datetime="${token.createdAt().toString()}"></time></span>
            <button data-api="DELETE /tokens/${token.name()}" aria-label="Revoke ${token.name()}" data-done="The token is revoked."
                    data-confirm="Revoke ${token.name()}? Whatever uses it is locked out.">Revoke</button>
          </li>
        @endfor
      </ul>
      <form id="new-token" method="post" data-api="POST /tokens" data-done="Copy it now, as it is shown only once:" data-show="token" data-keep>
        <label for="name">Name of a new token</label>
        <input id="name" name="name" placeholder="front-till" required maxlength="40" autocapitalize="none" autocomplete="off">
        <label for="scope">What it may do</label>
        <select id="scope" name="scope">
          <option value="admin">All that the admin can</option>
          <option value="print">Only print and open the drawer</option>
        </select>
        <button>Make a token</button>
        <output></output>
      </form>
    </section>
    <section class="card">
      <h2>Password</h2>
      <p class="hint">Changing it signs every browser out.</p>
      <form method="post" data-api="PUT /password" data-then="/sign-in" data-done="The password is changed. Sign in with it." data-keep>
        @template.part.newPassword()
        <button>Change the password</button>
        <output></output>
      </form>
    </section>
  </div>
`)
