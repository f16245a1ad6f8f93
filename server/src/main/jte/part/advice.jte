@param rollcast.web.Viewer viewer
@param rollcast.service.PrinterView printer
@param rollcast.web.Advice advice
<section class="card advice ${printer.state()}" id="advice" aria-label="${viewer.say("advice.title")}">
  <p><b>${viewer.say(printer.message())}</b></p>
  <p>${viewer.say(advice.text())}</p>
  @if(!advice.controls().isEmpty())
    <div class="buttons">
      @if(viewer.isAdmin())
        @for(var control : advice.controls())@template.part.control(viewer, control)@endfor
      @else
        <a class="button" href="/sign-in?next=/printers/${printer.name()}">${viewer.say("advice.sign-in")}</a>
      @endif
    </div>
  @endif
</section>
