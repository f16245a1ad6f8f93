@param rollcast.web.Viewer viewer
@param rollcast.service.PrinterView printer
@for(var advice : rollcast.web.Advice.of(printer).stream().toList())
  <section class="card advice ${printer.state()}" id="advice" aria-label="What to do">
    <p>${advice.text()}</p>
    @if(!advice.controls().isEmpty())
      <div class="buttons">
        @if(viewer.isAdmin())
          @for(var control : advice.controls())@template.part.control(control)@endfor
        @else
          <a class="button" href="/sign-in?next=/printers/${printer.name()}">Sign in to do more</a>
        @endif
      </div>
    @endif
  </section>
@endfor
