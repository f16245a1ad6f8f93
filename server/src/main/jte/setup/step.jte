@param rollcast.web.Viewer viewer
@param int number
@param String title
@param gg.jte.Content content
@param boolean live = false
!{var steps = java.util.List.of("Find", "Name", "Paper", "Phone");}
@template.part.layout(viewer = viewer, title = title, live = live, content = @`
  <div class="narrow stack">
    <ol class="steps" aria-label="Steps">
      @for(int i = 1; i <= steps.size(); i++)
        <li aria-current="${i == number ? "step" : "false"}">${i}. ${steps.get(i - 1)}</li>
      @endfor
    </ol>
    <h1>${title}</h1>
    ${content}
  </div>
`)
