@import rollcast.setting.PrintSettings
@import rollcast.web.Advice
@param rollcast.web.Viewer viewer
@param String name
@param rollcast.setting.Settings defaults
@param java.util.List<rollcast.web.SentJob> sent
<form class="card" id="print" method="post" data-printer="/printers/${name}">
  <div id="compose" data-keep>
    <h2>${viewer.say("print.title")}</h2>
    <label class="drop">
      <input id="file" type="file" class="unseen" multiple>
      <b id="chosen">${viewer.say("print.choose")}</b>
      <span class="hint">${viewer.say("print.formats")}</span>
    </label>
    <label for="note">${viewer.say("print.note")}</label>
    <textarea id="note" rows="3"></textarea>
    <div class="pair">
      <div hidden>
        <label for="which">${viewer.say("print.which")}</label>
        <select id="which">
          <option value="files">${viewer.say("print.which.files")}</option>
          <option value="note">${viewer.say("print.which.note")}</option>
        </select>
      </div>
      <div>
        <label for="markup">${viewer.say("print.markup")}</label>
        <select id="markup">
          <option value="text/plain">${viewer.say("print.plain")}</option>
          <option value="text/markdown">Markdown</option>
          <option value="text/x-receiptline">ReceiptLine</option>
        </select>
      </div>
      <div>
        <label for="size">${viewer.say("label.text-size")}</label>
        <select id="size">@template.part.options(viewer, PrintSettings.TEXT_SIZE)</select>
      </div>
      <div hidden>
        <label for="fit">${viewer.say("print.fit")}</label>
        <select id="fit">@template.part.options(viewer, PrintSettings.FIT)</select>
      </div>
      <div hidden>
        <label for="pages">${viewer.say("label.page-ranges")}</label>
        <input id="pages" placeholder="${viewer.say("print.pages-example")}" autocomplete="off">
      </div>
      <div hidden>
        <label for="cut">${viewer.say("label.cut")}</label>
        <select id="cut">@template.part.options(viewer, PrintSettings.CUT)</select>
      </div>
      <div>
        <label for="copies">${viewer.say("print.copies")}</label>
        <input id="copies" type="number" inputmode="numeric" min="1" max="9999" value="${defaults.get(PrintSettings.COPIES)}" required>
      </div>
      <div>
        <label for="darkness">${viewer.say("label.darkness")} <span id="level" class="hint" aria-hidden="true"></span></label>
        <input id="darkness" type="range" min="0" max="100" value="${defaults.get(PrintSettings.DARKNESS)}">
      </div>
    </div>
    <div class="buttons">
      <button class="primary" id="send">${viewer.say("print.submit")}</button>
      <button type="reset">${viewer.say("print.clear")}</button>
    </div>
    <p id="length" class="hint" role="status"></p>
    <output></output>
  </div>
  <ul class="rows" id="sent" aria-label="${viewer.say("sent.title")}" aria-live="polite">
    @for(var each : sent)
      @template.part.sent(viewer, each)
    @endfor
  </ul>
  <div id="proof" data-keep>
    <p id="fault" class="bad" role="alert"></p>
    <p id="warnings" class="warning" role="status"></p>
    <%-- Each of these is shown by a message whose code is among its cues. --%>
    <div data-cue="pdf-locked pdf-password-wrong" hidden>
      <label for="unlock">${viewer.say("print.password")}</label>
      <input id="unlock" type="password" autocomplete="off" autocapitalize="none" spellcheck="false">
      @template.part.showPassword(viewer, "unlock")
    </div>
    <div data-cue="charset-doubtful" hidden>
      <label for="charset">${viewer.say("print.charset")}</label>
      <select id="charset">@template.part.options(viewer, PrintSettings.CHARSET)</select>
    </div>
    @for(var remedy : Advice.REMEDIES)
      @if(!remedy.setting().equals("charset"))
        <p data-cue="${String.join(" ", remedy.cues())}" hidden>@template.part.control(viewer, remedy.on(name))</p>
      @endif
    @endfor
    <p data-cue="unprintable" hidden><label class="button" for="file">${viewer.say("print.choose-another")}</label></p>
    <div id="preview" class="tray" tabindex="0" role="group" aria-label="${viewer.say("print.preview")}" hidden></div>
    <label class="check"><input id="zoom" type="checkbox"> ${viewer.say("print.zoom")}</label>
  </div>
</form>
