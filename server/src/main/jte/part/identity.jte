@param rollcast.web.Viewer viewer
@param rollcast.web.ConnectionFields connection
<%-- A printer that is being added has no name yet, and all its fields are sent. --%>
!{boolean isNew = connection.name().isEmpty();}
<label for="name">${viewer.say("address.name")}</label>
<input id="name" name="name" value="${connection.name()}" data-was="${connection.name()}" placeholder="${viewer.say("address.name-example")}" required maxlength="60"
       autocomplete="off" autofocus="${isNew}" aria-describedby="name-help" data-blamed="bad-printer-name printer-exists printer-name-taken">
<p class="hint" id="name-help">
  ${viewer.say("address.name-help")}
  @if(!isNew)${viewer.say("address.rename-help")}@endif
</p>
<label for="uri">${viewer.say("address.address")}</label>
<input id="uri" name="uri" value="${connection.address()}" data-was="${isNew ? "" : connection.address()}" placeholder="192.168.1.50" required
       autocapitalize="none" spellcheck="false" aria-describedby="uri-help" data-blamed="bad-address bad-ip-address bad-socket-address bad-port address-taken unknown-scheme">
<p class="hint" id="uri-help">
  @if(isNew && !connection.address().isEmpty())
    ${viewer.say("form.filled-in")}
  @else
    ${viewer.html("address.address-help")}
  @endif
</p>
<fieldset id="speed" hidden disabled>@template.part.baud(viewer, connection.baud())</fieldset>
<input type="hidden" name="guided" value="true">
