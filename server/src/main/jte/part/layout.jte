@param rollcast.web.Viewer viewer
@param String title
@param gg.jte.Content content
@param boolean live = false
@param String signIn = "/sign-in"
<!doctype html>
<html lang="${viewer.language()}">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="color-scheme" content="light dark">
  <title>${title} · Rollcast</title>
  <link rel="icon" href="/static/icon-48.png">
  <link rel="apple-touch-icon" href="/static/icon-512.png">
  <link rel="stylesheet" href="/static/style.css">
  <script type="module" src="/static/page.js"></script>
</head>
<body data-csrf="${viewer.csrfToken()}" data-live="${live}" data-words="${viewer.scriptWords()}">
  <header>
    <a class="brand" href="/"><img src="/static/icon-128.png" alt="" width="28" height="28">Rollcast</a>
    <nav aria-label="${viewer.say("nav.account")}">
      @if(viewer.isAdmin())
        <a href="/access">${viewer.say("access.title")}</a>
        <button class="link" data-api="DELETE /session" data-then="/" data-done="${viewer.say("nav.signed-out")}">${viewer.say("nav.sign-out")}</button>
      @else
        <a href="${signIn}">${viewer.say("sign-in.title")}</a>
      @endif
      <label id="languages" data-keep>
        <svg viewBox="0 0 24 24" width="22" height="22" fill="none" stroke="currentColor" stroke-width="1.7" aria-hidden="true">
          <circle cx="12" cy="12" r="10"></circle><ellipse cx="12" cy="12" rx="4.5" ry="10"></ellipse><path d="M2 12h20"></path>
        </svg>
        <select id="language" aria-label="${viewer.say("nav.language")}" autocomplete="off">
          @for(var each : viewer.languages().entrySet())
            <option value="${each.getKey()}" lang="${each.getKey()}" selected="${each.getKey().equals(viewer.language())}">${each.getValue()}</option>
          @endfor
        </select>
      </label>
    </nav>
  </header>
  <div id="offline" role="alert" data-keep></div>
  <noscript><p class="card">${viewer.say("nav.no-script")}</p></noscript>
  <main>${content}</main>
  <div id="toast" role="status" data-keep></div>
</body>
</html>
