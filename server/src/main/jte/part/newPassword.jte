@param rollcast.web.Viewer viewer
<label for="password">${viewer.say("password.new")}</label>
<input id="password" name="password" type="password" autocomplete="new-password" autocapitalize="none" spellcheck="false" minlength="8" required aria-describedby="password-help">
<p class="hint" id="password-help">${viewer.say("password.help")}</p>
@template.part.showPassword(viewer, "password")
