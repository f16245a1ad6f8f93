@import rollcast.service.SettingView
@import rollcast.web.Labels
@param rollcast.setting.Setting<?> setting
<option value="">As usual</option>
@for(var option : Labels.options(SettingView.of(setting)).entrySet())
  <option value="${option.getKey()}">${option.getValue()}</option>
@endfor
