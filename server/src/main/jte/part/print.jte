@import rollcast.setting.PrintSettings
@import rollcast.web.Advice
@param String name
@param int darkness
@param int copies
<form class="card" id="print" method="post" data-printer="/printers/${name}" data-keep>
  <h2>Print something</h2>
  <label class="drop">
    <input id="file" type="file" class="unseen">
    <b id="chosen">Choose a file, or drop it here</b>
    <span class="hint">A PDF, a picture, text, Markdown or ReceiptLine</span>
  </label>
  <label for="note">Or type a note</label>
  <textarea id="note" rows="3"></textarea>
  <div class="pair">
    <div>
      <label for="markup">The note is</label>
      <select id="markup">
        <option value="text/plain">Plain text</option>
        <option value="text/markdown">Markdown</option>
        <option value="text/x-receiptline">ReceiptLine</option>
      </select>
    </div>
    <div>
      <label for="size">Text size</label>
      <select id="size">
        @template.part.options(PrintSettings.TEXT_SIZE)
      </select>
    </div>
    <div>
      <label for="fit">Fit</label>
      <select id="fit">
        @template.part.options(PrintSettings.FIT)
      </select>
    </div>
    <div>
      <label for="copies">Copies</label>
      <input id="copies" type="number" inputmode="numeric" min="1" max="9999" value="${copies}" required>
    </div>
    <div>
      <label for="darkness">Darkness <span id="level" class="hint" aria-hidden="true">${darkness}</span></label>
      <input id="darkness" type="range" min="0" max="100" value="${darkness}">
    </div>
  </div>
  <div class="buttons">
    <button class="primary">Print</button>
    <button type="reset">Clear</button>
    <button type="button" id="cancel" hidden>Cancel the job</button>
    <span id="length" class="hint" role="status"></span>
  </div>
  <output></output>
  <p id="warnings" class="warning" role="status"></p>
  <%-- Each of these is shown by a message whose code is among its cues. --%>
  <div data-cue="pdf-locked pdf-password-wrong" hidden>
    <label for="unlock">The PDF's password</label>
    <input id="unlock" type="password" autocomplete="off">
  </div>
  <div data-cue="charset-doubtful" hidden>
    <label for="charset">The file's alphabet</label>
    <select id="charset">
      @template.part.options(PrintSettings.CHARSET)
    </select>
  </div>
  @for(var remedy : Advice.REMEDIES)
    @if(!remedy.setting().equals("charset"))
      <p data-cue="${String.join(" ", remedy.cues())}" hidden>@template.part.control(remedy.on(name))</p>
    @endif
  @endfor
  <p data-cue="unprintable" hidden><label class="button" for="file">Choose another file</label></p>
  <div id="preview" class="tray" tabindex="0" role="group" aria-label="Preview" hidden></div>
  <label class="check"><input id="zoom" type="checkbox"> Enlarge, to see every dot</label>
</form>
