@import rollcast.language.SampleSlip
@param rollcast.web.Viewer viewer
@param rollcast.service.PrinterView printer
!{String setup = "/setup/" + printer.name();}
@template.setup.step(viewer = viewer, step = "paper", title = viewer.say("samples.title"), live = true, content = @`
  <div id="printer">@template.setup.state(viewer, printer)</div>
  <form class="card" id="answers" method="post" data-api="PUT /printers/${printer.name()}/calibration" data-then="${setup}/paper" data-keep>
    <p>${viewer.say("samples.help")}</p>
    <label for="picture">${viewer.say("samples.picture")} <span class="plus" aria-hidden="true"></span></label>
    <select id="picture" name="picture" required aria-describedby="picture-help">
      <option value="">${viewer.say("samples.choose")}</option>
      @for(var sample : SampleSlip.PICTURES)<option>${sample.number()}</option>@endfor
      <option value="0">${viewer.say("samples.no-picture")}</option>
    </select>
    <p class="hint" id="picture-help">${viewer.say("samples.picture-help")}</p>
    <label for="width">${viewer.say("samples.width")}</label>
    <select id="width" name="width" required aria-describedby="width-help">
      <option value="">${viewer.say("samples.choose")}</option>
      @for(var sample : SampleSlip.WIDTHS)<option>${sample.number()}</option>@endfor
    </select>
    <p class="hint" id="width-help">${viewer.say("samples.width-help")} <code>&lt;-----&gt;</code></p>
    <label for="cut">${viewer.say("samples.cut")}</label>
    <select id="cut" name="cut" required>
      <option value="">${viewer.say("samples.choose")}</option>
      @for(var sample : SampleSlip.CUTS)<option>${sample.number()}</option>@endfor
      <option value="0">${viewer.say("samples.no-cut")}</option>
    </select>
    <button class="primary">${viewer.say("samples.submit")}</button>
    <output></output>
  </form>
  <p class="links">
    <a href="${setup}/paper">${viewer.say("samples.again")}</a>
    <a href="${setup}/name">${viewer.say("setup.nothing")}</a>
  </p>
`)
