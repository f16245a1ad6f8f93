@param rollcast.web.Viewer viewer
@param rollcast.web.Advice.Control control
@if(control.isCall())
  <button class="primary" data-api="${control.target()}">${viewer.say(control.label())}</button>
@else
  <a class="button" href="${control.target()}">${viewer.say(control.label())}</a>
@endif
