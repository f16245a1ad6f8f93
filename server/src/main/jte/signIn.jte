@param rollcast.web.Viewer viewer
@param boolean hasPassword
@param String code
@param String next
@template.part.layout(viewer = viewer, title = viewer.say("sign-in.title"), content = @`
  <div class="card narrow">
    @if(hasPassword)
      <h1>${viewer.say("sign-in.title")}</h1>
      <p>${viewer.say("sign-in.why")}</p>
      <form method="post" data-api="POST /session" data-then="${next}">
        <label for="password">${viewer.say("sign-in.password")}</label>
        <input id="password" name="password" type="password" autocomplete="current-password" autocapitalize="none" spellcheck="false" required autofocus>
        @template.part.showPassword(viewer, "password")
        <button class="primary">${viewer.say("sign-in.title")}</button>
        <output></output>
      </form>
      <p class="hint">${viewer.html("sign-in.forgotten")}</p>
    @else
      <h1>${viewer.say("welcome.title")}</h1>
      <p>${viewer.say("welcome.why")}</p>
      <form method="post" data-api="POST /session" data-then="${next}">
        <label for="code">${viewer.say("welcome.code")}</label>
        <input id="code" name="code" value="${code}" placeholder="XXXX-XXXX" required autocomplete="one-time-code" autocapitalize="characters" spellcheck="false" aria-describedby="code-help">
        <p class="hint" id="code-help">
          @if(code.isEmpty())
            ${viewer.html("welcome.code-help")}
          @else
            ${viewer.say("form.filled-in")}
          @endif
        </p>
        @template.part.newPassword(viewer)
        <button class="primary">${viewer.say("welcome.submit")}</button>
        <output></output>
      </form>
    @endif
  </div>
`)
