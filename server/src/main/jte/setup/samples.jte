@import rollcast.language.SampleSlip
@param rollcast.web.Viewer viewer
@param rollcast.service.PrinterView printer
!{String path = "/printers/" + printer.name();}
@template.setup.step(viewer = viewer, number = 3, title = "Read the slip", live = true, content = @`
  <div id="printer">@template.setup.state(printer)</div>
  <form class="card" id="answers" method="post" data-api="PUT ${path}/calibration" data-then="/setup/${printer.name()}/paper" data-keep>
    <p>Some samples come out as stray letters, or not at all. That does no harm.</p>
    <label for="picture">Which is the first whole plus sign? <span class="plus" aria-hidden="true"></span></label>
    <select id="picture" name="picture" required aria-describedby="picture-help">
      <option value="">Choose its number</option>
      @for(var sample : SampleSlip.PICTURES)<option>${sample.number()}</option>@endfor
      <option value="0">None of them</option>
    </select>
    <p class="hint" id="picture-help">It is solid black, with no gap, and stands below its number.</p>
    <label for="width">Which is the last arrow on one line?</label>
    <select id="width" name="width" required aria-describedby="width-help">
      <option value="">Choose its number</option>
      @for(var sample : SampleSlip.WIDTHS)<option>${sample.number()}</option>@endfor
    </select>
    <p class="hint" id="width-help">Both its ends are on the line of its number: <code>&lt;-----&gt;</code></p>
    <label for="cut">Below which number was the paper first cut?</label>
    <select id="cut" name="cut" required>
      <option value="">Choose its number</option>
      @for(var sample : SampleSlip.CUTS)<option>${sample.number()}</option>@endfor
      <option value="0">It was not cut</option>
    </select>
    <button class="primary">Save the answers</button>
    <output></output>
  </form>
  <p><a href="/setup/${printer.name()}/paper">Nothing came out, or you need the slip again</a></p>
`)
