@param rollcast.web.Viewer viewer
@param String title
@param gg.jte.Content content
@param boolean live = false
@param String signIn = "/sign-in"
<!doctype html>
<html lang="en">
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
<body data-csrf="${viewer.csrfToken()}" data-live="${live}">
  <header>
    <a class="brand" href="/"><img src="/static/icon-128.png" alt="" width="28" height="28">Rollcast</a>
    <nav aria-label="Account">
      @if(viewer.isAdmin())
        <a href="/access">Access</a>
        <button class="link" data-api="DELETE /session" data-then="/" data-done="You are signed out.">Sign out</button>
      @else
        <a href="${signIn}">Sign in</a>
      @endif
    </nav>
  </header>
  <div id="offline" role="alert" data-keep></div>
  <noscript><p class="card">Printing and changes need JavaScript, which is off in this browser.</p></noscript>
  <main>${content}</main>
  <div id="toast" role="status" data-keep></div>
</body>
</html>
