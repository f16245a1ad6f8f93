@param rollcast.web.Viewer viewer
@param java.util.List<rollcast.access.Credentials.Token> tokens
@template.part.layout(viewer = viewer, title = "Access", content = @`
  <div class="narrow stack">
    <h1>Access</h1>
    <section class="card">
      <h2>Tokens</h2>
      <p class="hint">A token lets a till or a script do all that the admin can.</p>
      <ul class="rows" id="tokens">
        @for(var token : tokens)
          <li id="token-of-${token.name()}">
            <span><b>${token.name()}</b><br><time class="hint" datetime="${token.createdAt().toString()}"></time></span>
            <button data-api="DELETE /tokens/${token.name()}" aria-label="Revoke ${token.name()}" data-done="The token is revoked."
                    data-confirm="Revoke ${token.name()}? Whatever uses it is locked out.">Revoke</button>
          </li>
        @endfor
      </ul>
      <form id="new-token" method="post" data-api="POST /tokens" data-done="Copy it now, as it is shown only once:" data-show="token" data-keep>
        <label for="name">Name of a new token</label>
        <input id="name" name="name" placeholder="front-till" required maxlength="40" autocapitalize="none" autocomplete="off">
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
