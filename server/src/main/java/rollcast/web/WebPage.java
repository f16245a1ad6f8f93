package rollcast.web;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.HashMap;
import java.util.Map;
import rollcast.http.Answer;

/** A template of {@code src/main/jte}, and the values of its parameters other than {@code viewer}. */
record WebPage(String template, Map<String, Object> values) {
    private static final TemplateEngine ENGINE = TemplateEngine.createPrecompiled(ContentType.Html);

    Answer answer(int status, Viewer viewer) {
        Map<String, Object> all = new HashMap<>(values);
        all.put("viewer", viewer);
        StringOutput html = new StringOutput();
        ENGINE.render(template + ".jte", all, html);
        return Answer.text(status, "text/html; charset=utf-8", html.toString());
    }
}
