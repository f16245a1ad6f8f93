@param rollcast.web.Viewer viewer
@param String field
<label class="check"><input type="checkbox" data-shows="${field}"> ${viewer.say("password.show")}</label>
