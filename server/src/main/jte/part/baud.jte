@param rollcast.web.Viewer viewer
@param String baud
@param boolean offersSearch = true
<label for="set-baud">${viewer.say("label.baud")}</label>
<select id="set-baud" name="settings.baud" data-was="${baud}" aria-describedby="help-baud" required="${!offersSearch}">
  <option value="">${offersSearch ? viewer.say("address.find-speed") : viewer.say("address.choose-speed")}</option>
  @for(String each : rollcast.web.ConnectionFields.bauds(baud))
    <option selected="${each.equals(baud)}">${each}</option>
  @endfor
</select>
<p class="hint" id="help-baud">${viewer.say("help.baud")}</p>
