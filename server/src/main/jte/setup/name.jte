@param rollcast.web.Viewer viewer
@param String address
@template.setup.step(viewer = viewer, number = 2, title = "Name it", content = @`
  <form class="card" method="post" data-api="POST /printers" data-then="/setup/{name}/paper">
    <label for="name">Name</label>
    <input id="name" name="name" placeholder="Front counter" required maxlength="60" autocomplete="off" autofocus aria-describedby="name-help">
    <p class="hint" id="name-help">Phones and computers will list the printer by this name.</p>
    <label for="uri">Address</label>
    <input id="uri" name="uri" value="${address}" placeholder="192.168.1.50" required autocapitalize="none" spellcheck="false" aria-describedby="uri-help">
    <p class="hint" id="uri-help">
      @if(address.isEmpty())
        Such as <code>192.168.1.50</code>, <code>/dev/ttyUSB0</code> or <code>COM3</code>.
      @else
        This is filled in for you.
      @endif
    </p>
    @if(address.startsWith("serial:"))
      <label for="baud">Speed of its serial line</label>
      <select id="baud" name="settings.baud" aria-describedby="baud-help">
        @for(int baud : new int[] {9600, 19200, 38400, 57600, 115200})
          <option selected="${baud == 19200}">${baud}</option>
        @endfor
      </select>
      <p class="hint" id="baud-help">Hold the feed button while you switch the printer on, and it prints its baud rate.</p>
    @endif
    <input type="hidden" name="identify" value="true">
    <input type="hidden" name="replaceVirtual" value="true">
    <button class="primary">Add the printer</button>
    <output></output>
  </form>
`)
