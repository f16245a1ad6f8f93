<label for="password">New password</label>
<input id="password" name="password" type="password" autocomplete="new-password" minlength="8" required aria-describedby="password-help">
<p class="hint" id="password-help">At least 8 characters.</p>
