@param rollcast.web.Advice.Control control
@if(control.isCall())
  <button class="primary" data-api="${control.target()}">${control.label()}</button>
@else
  <a class="button" href="${control.target()}">${control.label()}</a>
@endif
