@param String name
@param String address
<label for="name">Name</label>
<input id="name" name="name" value="${name}" data-was="${name}" required maxlength="60" autocomplete="off" aria-describedby="name-help">
<p class="hint" id="name-help">The address that devices print to is made from it.</p>
<label for="uri">Address</label>
<input id="uri" name="uri" value="${address}" data-was="${address}" placeholder="192.168.1.50" required autocapitalize="none" spellcheck="false" aria-describedby="uri-help">
<p class="hint" id="uri-help">A network printer's IP address, or a device such as <code>/dev/ttyUSB0</code>.</p>
