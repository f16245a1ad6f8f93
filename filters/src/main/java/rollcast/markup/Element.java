package rollcast.markup;

import static rollcast.document.DocumentException.Problem.BROKEN;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;
import rollcast.document.DocumentException;
import rollcast.message.Message;
import rollcast.message.MessageCode;

/** An element of XML from a stranger. Namespaces are ignored, since tills are careless with them. */
record Element(String name, Map<String, String> attributes, StringBuilder content, List<Element> children) {
    static final int MAX_ELEMENTS = 50_000;
    private static final int MAX_DEPTH = 8;
    private static final int MAX_ATTRIBUTES = 24;
    private static final int MAX_QUOTED_CHARS = 40;
    private static final Map<String, Boolean> FLAGS = Map.of("true", true, "1", true, "false", false, "0", false);

    /** A DOCTYPE is refused, and with it every entity but XML's own five. */
    static Element parse(byte[] xml) throws DocumentException {
        // XML allows nothing before its declaration, but a script's template often begins with a line end.
        int start = 0;
        while (start < xml.length && " \t\r\n".indexOf(xml[start]) >= 0) {
            start++;
        }
        Builder builder = new Builder();
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.newSAXParser().parse(new ByteArrayInputStream(xml, start, xml.length - start), builder);
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        } catch (SAXParseException e) {
            throw new DocumentException(BROKEN, MessageCode.XML_DAMAGED_AT.with(e.getLineNumber(), Message.of(e)), e);
        } catch (SAXException | IOException e) {
            throw e.getCause() instanceof DocumentException limit
                    ? limit
                    : new DocumentException(BROKEN, MessageCode.XML_DAMAGED.with(), e);
        }
        return builder.open.element().children().get(0);
    }

    String text() {
        return content.toString();
    }

    Optional<Element> child(String wanted) {
        return children.stream().filter(child -> child.name.equals(wanted)).findFirst();
    }

    boolean has(String attribute) {
        return attributes.containsKey(attribute);
    }

    boolean flag(String attribute, boolean usual) throws DocumentException {
        return choice(attribute, FLAGS, usual);
    }

    int number(String attribute, int least, int most, int usual) throws DocumentException {
        String value = attributes.get(attribute);
        if (value == null) {
            return usual;
        }
        int number = value.matches("\\d{1,9}") ? Integer.parseInt(value) : -1;
        if (number < least || number > most) {
            throw fault(MessageCode.ATTRIBUTE_OUT_OF_RANGE, attribute, least, most);
        }
        return number;
    }

    <T> T choice(String attribute, Map<String, T> choices, T usual) throws DocumentException {
        T chosen = has(attribute) ? choices.get(attributes.get(attribute)) : usual;
        if (chosen == null) {
            throw fault(
                    MessageCode.ATTRIBUTE_NOT_A_CHOICE, attribute, String.join(", ", new TreeSet<>(choices.keySet())));
        }
        return chosen;
    }

    /** An error whose message has the element's name as its first value. */
    DocumentException fault(MessageCode code, Object... values) {
        return new DocumentException(
                BROKEN,
                code.with(Stream.concat(Stream.of(shortened(name)), Stream.of(values))
                        .toArray()));
    }

    static String shortened(String name) {
        return name.length() > MAX_QUOTED_CHARS ? name.substring(0, MAX_QUOTED_CHARS) + "…" : name;
    }

    private static Element named(String name) {
        return new Element(name, new HashMap<>(), new StringBuilder(0), new ArrayList<>());
    }

    private static final class Builder extends DefaultHandler {
        private final Deque<Element> open = new ArrayDeque<>(List.of(named("")));
        private int elements;

        @Override
        public void startElement(String namespace, String name, String prefixed, Attributes given) throws SAXException {
            Element element = named(name);
            if (++elements > MAX_ELEMENTS) {
                throw new SAXException(ReceiptBuilder.tooMuch(MessageCode.TOO_MANY_ELEMENTS, MAX_ELEMENTS));
            } else if (open.size() > MAX_DEPTH || given.getLength() > MAX_ATTRIBUTES) {
                throw new SAXException(element.fault(MessageCode.ELEMENT_TOO_COMPLEX));
            }
            for (int i = 0; i < given.getLength(); i++) {
                if (given.getURI(i).isEmpty()) {
                    element.attributes()
                            .put(given.getLocalName(i), given.getValue(i).strip());
                }
            }
            open.element().children().add(element);
            open.push(element);
        }

        @Override
        public void characters(char[] chars, int start, int length) {
            open.element().content().append(chars, start, length);
        }

        @Override
        public void endElement(String namespace, String name, String prefixed) {
            open.pop();
        }
    }
}
