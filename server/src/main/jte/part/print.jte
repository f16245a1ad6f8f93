@param String path
@param int darkness
<form class="card" id="print" method="post" data-printer="${path}" data-keep>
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
      <label for="fit">Fit</label>
      <select id="fit">
        <option value="">As the printer is set</option>
        <option value="auto">Automatic</option>
        <option value="width">Scale to the width</option>
        <option value="actual">Actual size</option>
        <option value="reflow">Rewrap the text</option>
        <option value="rotate">Turn sideways</option>
        <option value="sideways">Turn sideways, in strips</option>
      </select>
    </div>
    <div>
      <label for="darkness">Darkness <span id="level" class="hint" aria-hidden="true">${darkness}</span></label>
      <input id="darkness" type="range" min="0" max="100" value="${darkness}">
    </div>
  </div>
  <div class="buttons">
    <button class="primary">Print</button>
    <button type="reset">Clear</button>
    <span id="length" class="hint" role="status"></span>
  </div>
  <output></output>
  <p id="warnings" class="warning" role="status"></p>
  <div id="preview" class="tray" tabindex="0" role="group" aria-label="Preview" hidden></div>
  <label class="check"><input id="zoom" type="checkbox"> Enlarge, to see every dot</label>
</form>
