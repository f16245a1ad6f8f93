@import rollcast.service.SettingView
@import rollcast.web.Labels
@param rollcast.web.Viewer viewer
@param rollcast.setting.Setting<?> setting
<option value="">${viewer.say("print.as-usual")}</option>
@for(var option : new Labels(viewer).options(SettingView.of(setting)).entrySet())
  <option value="${option.getKey()}">${option.getValue()}</option>
@endfor
