package rollcast.markup;

import static java.util.stream.Collectors.joining;

import java.text.Bidi;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.strikethrough.Strikethrough;
import org.commonmark.node.Code;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import rollcast.receipt.Span;
import rollcast.receipt.Style;
import rollcast.receipt.Style.Emphasis;
import rollcast.typeset.Typesetter;

/** The inline content of a Markdown block: its text, and the pictures that it names. */
record MarkdownText(List<Span> spans, List<Image> pictures) {
    private static final String DATA_SCHEME = "data:";

    static MarkdownText of(List<Node> nodes, Style style) {
        MarkdownText text = new MarkdownText(new ArrayList<>(), new ArrayList<>());
        nodes.forEach(node -> text.add(node, style));
        return text;
    }

    static List<Node> children(Node parent) {
        return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNext)
                .toList();
    }

    static boolean isEmbedded(Image picture) {
        return picture.getDestination().regionMatches(true, 0, DATA_SCHEME, 0, DATA_SCHEME.length());
    }

    static boolean isRightToLeft(Node node) {
        String text = of(List.of(node), Style.NORMAL).plain();
        return !new Bidi(text.lines().findFirst().orElse(""), Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT).baseIsLeftToRight();
    }

    String plain() {
        return spans.stream().map(Span::text).collect(joining());
    }

    /** How narrow its column may be with no word broken. */
    int widestWordDots(Typesetter typesetter) {
        return typesetter.widthDots(spans.stream()
                .map(span -> new Span(
                        span.text().replaceAll("[ \\t]|(?<=\\p{IsIdeographic}|\\p{IsHiragana})", "\n"), span.style()))
                .toList());
    }

    private void add(Node node, Style style) {
        if (node instanceof Text text) {
            spans.add(new Span(text.getLiteral(), style));
        } else if (node instanceof Code code) {
            spans.add(new Span(code.getLiteral(), style));
        } else if (node instanceof HtmlInline html) {
            spans.add(new Span(html.getLiteral(), style));
        } else if (node instanceof SoftLineBreak || node instanceof HardLineBreak) {
            spans.add(new Span("\n", style));
        } else if (node instanceof Link link) {
            link(link, style);
        } else if (node instanceof Image picture) {
            pictures.add(picture);
            if (!isEmbedded(picture)) {
                children(node).forEach(child -> add(child, style));
            }
        } else {
            children(node).forEach(child -> add(child, within(node, style)));
        }
    }

    /** Paper cannot be clicked, so the address is printed unless the words already say it. */
    private void link(Link link, Style style) {
        MarkdownText words = of(children(link), style);
        spans.addAll(words.spans());
        pictures.addAll(words.pictures());
        String address = link.getDestination().replaceFirst("^(mailto|tel):", "");
        if (!address.isEmpty() && !address.startsWith("#") && !address.equals(words.plain())) {
            spans.add(new Span(" (" + address + ")", style));
        }
    }

    private static Style within(Node node, Style style) {
        if (node instanceof StrongEmphasis) {
            return style.with(Emphasis.BOLD, true);
        } else if (node instanceof org.commonmark.node.Emphasis) {
            return style.with(Emphasis.ITALIC, true);
        }
        return node instanceof Strikethrough ? style.with(Emphasis.STRIKE, true) : style;
    }
}
