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
    @else
      <h1>Welcome to Rollcast</h1>
      <p>Choose the admin password. It guards the settings, the history and the cash drawer.</p>
      <form method="post" data-api="POST /session" data-then="${next}">
        <label for="code">Set-up code</label>
        <input id="code" name="code" value="${code}" placeholder="XXXX-XXXX" required autocomplete="one-time-code" autocapitalize="characters" spellcheck="false" aria-describedby="code-help">
        <p class="hint" id="code-help">
          @if(code.isEmpty())
            The installer or <code>rollcast serve</code> showed it. To see it again, run <code>sudo rollcast status</code> on the server.
            There, <code>rollcast password</code> also works.
          @else
            This is filled in for you.
          @endif
        </p>
        @template.part.newPassword()
        <button class="primary">Set the password</button>
        <output></output>
      </form>
    @endif
  </div>
`)
