@param rollcast.web.Viewer viewer
@param rollcast.web.Field field
!{String name = field.setting().name();}
<label for="set-${name}">${field.label()}</label>
@if(field.options().isEmpty())
  <input id="set-${name}" name="settings.${name}" value="${field.value()}" data-was="${field.value()}" placeholder="${field.placeholder()}" aria-describedby="help-${name}">
@else
  <select id="set-${name}" name="settings.${name}" data-was="${field.value()}" aria-describedby="help-${name}">
    <option value="">${viewer.say("settings.by-default", field.byDefault())}</option>
    @for(var option : field.options().entrySet())
      <option value="${option.getKey()}" selected="${option.getKey().equalsIgnoreCase(field.value().strip())}">${option.getValue()}</option>
    @endfor
  </select>
@endif
<p class="hint" id="help-${name}">${field.help()}</p>
