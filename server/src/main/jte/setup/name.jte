@param rollcast.web.Viewer viewer
@param rollcast.web.ConnectionFields connection
@param String printer
!{boolean isNew = printer.isEmpty();}
@template.setup.step(viewer = viewer, step = "name", title = isNew ? viewer.say("address.title") : viewer.say("address.change-title"), content = @`
  <form class="card" method="post" data-api="${isNew ? "POST /printers" : "PATCH /printers/" + printer}"
        data-then="/setup/{name}/paper" data-back="/setup/{name}/name" data-busy="${viewer.say("setup.asking")}">
    @template.part.identity(viewer, connection)
    <input type="hidden" name="${isNew ? "replaceVirtual" : "identify"}" value="true">
    <button class="primary">${isNew ? viewer.say("address.add") : viewer.say("address.save")}</button>
    <output></output>
  </form>
  @if(!isNew)<p><a href="/printers/${printer}/settings#removal">${viewer.say("remove.title")}</a></p>@endif
`)
