package rollcast.http;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpCookie;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;
import rollcast.message.Bundle;
import rollcast.message.HumanLanguage;
import rollcast.message.Message;
import rollcast.message.MessageCode;

/** The web page's words in one language. */
public record PageWords(HumanLanguage language) {
    private static final Bundle BUNDLE = new Bundle("rollcast.web.page");

    /** The page's scripts name their language in this header. Only then is an answer of the API in the page's words. */
    private static final String HEADER = "Rollcast-Language";

    private static final String COOKIE = "rollcast-language";
    private static final Pattern CHOICE = Pattern.compile("(?:^|&)language=(\\w+)");
    private static final Duration COOKIE_LIFE = Duration.ofDays(400);

    /**
     * The words in the language that was chosen on the page, or else in the first of the browser's that Rollcast has.
     */
    public static PageWords of(Request request) {
        Stream<String> stored = Request.getCookies(request).stream()
                .filter(cookie -> cookie.getName().equals(COOKIE))
                .map(HttpCookie::getValue);
        return new PageWords(Stream.of(
                        choice(request).stream().map(HumanLanguage::tag),
                        request.getHeaders().getValuesList(HEADER).stream(),
                        stored,
                        request.getHeaders().getQualityCSV(HttpHeader.ACCEPT_LANGUAGE).stream())
                .flatMap(tags -> tags)
                .flatMap(tag -> HumanLanguage.of(tag).stream())
                .findFirst()
                .orElse(HumanLanguage.EN));
    }

    /** The words for a request from the page's own script; empty for any other request. */
    public static Optional<PageWords> ofScript(Request request) {
        return Optional.ofNullable(request.getHeaders().get(HEADER))
                .flatMap(HumanLanguage::of)
                .map(PageWords::new);
    }

    /** The answer, with a cookie if the request chooses a language. Safari would drop a script's cookie after a week. */
    public static Answer remembering(Request request, Answer answer) {
        return choice(request)
                .map(chosen -> answer.with(
                        "Set-Cookie",
                        COOKIE + "=" + chosen.tag() + "; Path=/; SameSite=Lax; Max-Age=" + COOKIE_LIFE.toSeconds()))
                .orElse(answer);
    }

    /**
     * The language that the query chooses. It is not decoded, because the error page for a malformed query needs a
     * language too.
     */
    private static Optional<HumanLanguage> choice(Request request) {
        Matcher choice =
                CHOICE.matcher(Objects.requireNonNullElse(request.getHttpURI().getQuery(), ""));
        return choice.find() ? HumanLanguage.of(choice.group(1)) : Optional.empty();
    }

    public boolean has(String key) {
        return BUNDLE.has(key);
    }

    public List<String> keysUnder(String prefix) {
        return BUNDLE.keysUnder(prefix);
    }

    public String say(String key, Object... values) {
        return BUNDLE.text(language, key, values);
    }

    /** The message's text, with the labels of the page's fields in place of the names of settings. */
    public String say(Message message) {
        String label = "label." + message.setting();
        return message.code() == MessageCode.BAD_VALUE && has(label)
                ? say("form.wrong-value", say(label), message.values().get(2), say("help." + message.setting()))
                : BUNDLE.text(language, message);
    }

    /** The message as a full sentence. Some messages are clauses, which suit the command line. */
    public String sentence(Message message) {
        String text = say(message);
        String capital =
                text.isEmpty() ? text : text.substring(0, 1).toUpperCase(language.locale()) + text.substring(1);
        boolean endsWithCommand = text.matches("(?s).*rollcast \\w+");
        return endsWithCommand || text.matches("(?s).*[.。?？!！…]|") ? capital : say("form.sentence", capital);
    }
}
