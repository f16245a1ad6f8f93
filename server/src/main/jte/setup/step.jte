@param rollcast.web.Viewer viewer
@param String step
@param String title
@param gg.jte.Content content
@param boolean live = false
!{var steps = java.util.List.of("find", "name", "paper", "phone");}
@template.part.layout(viewer = viewer, title = title, live = live, content = @`
  <div class="narrow stack">
    <ol class="steps" aria-label="${viewer.say("setup.steps")}">
      @for(String each : steps)
        <li aria-current="${each.equals(step) ? "step" : "false"}">${steps.indexOf(each) + 1}. ${viewer.say("setup.step." + each)}</li>
      @endfor
    </ol>
    <h1>${title}</h1>
    ${content}
  </div>
`)
