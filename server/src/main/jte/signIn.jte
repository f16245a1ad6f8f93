@param rollcast.web.Viewer viewer
@param boolean hasPassword
@param String code
@param String next
@template.part.layout(viewer = viewer, title = "Sign in", content = @`
  <div class="card narrow">
    @if(hasPassword)
      <h1>Sign in</h1>
      <p>Printing needs no password. Jobs and settings do.</p>
      <form method="post" data-api="POST /session" data-then="${next}">
        <label for="password">Admin password</label>
        <input id="password" name="password" type="password" autocomplete="current-password" required autofocus>
        <button class="primary">Sign in</button>
        <output></output>
      </form>
      <p class="hint">Forgotten it? Run <code>rollcast password</code> on the server.</p>
    @elseif(code.isEmpty())
      <h1>There is no password yet</h1>
      <p>To set one, open the link that <code>rollcast serve</code> showed as it started. If Rollcast runs as a
        service, the link is in its log.</p>
      <p>Or run <code>rollcast password</code> on the server, and load this page again.</p>
    @else
      <h1>Welcome to Rollcast</h1>
      <p>Choose the admin password. It guards the settings, the history and the cash drawer.</p>
      <form method="post" data-api="POST /session" data-then="/" data-done="The password is set, and you are signed in.">
        <input type="hidden" name="code" value="${code}">
        @template.part.newPassword()
        <button class="primary">Set the password</button>
        <output></output>
      </form>
    @endif
  </div>
`)
