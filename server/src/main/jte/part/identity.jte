@param String name
@param String address
<label for="name">Name</label>
<input id="name" name="name" value="${name}" placeholder="till" required maxlength="40" autocapitalize="none" autocomplete="off" aria-describedby="name-help">
<p class="hint" id="name-help">Letters, digits, - and _. It is part of the address that devices print to.</p>
<label for="uri">Address</label>
<input id="uri" name="uri" value="${address}" placeholder="192.168.1.50" required autocapitalize="none" spellcheck="false" aria-describedby="uri-help">
<p class="hint" id="uri-help">A network printer's IP address, or a device such as <code>serial:/dev/ttyUSB0</code>.</p>
