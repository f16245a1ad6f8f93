package rollcast.markup;

import static rollcast.document.DocumentException.Problem.BROKEN;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import rollcast.document.DocumentException;
import rollcast.message.MessageCode;
import rollcast.receipt.Receipt;

/** What a till posts to an Epson's ePOS-Print service: a SOAP envelope, or the bare document. */
public final class EposRequest {
    /** How a request is kept in the spool. It is not a format that IPP or the API takes. */
    public static final String MEDIA_TYPE = "application/vnd.epson.epos-print+xml";

    public static final String NAMESPACE = "http://www.epson-pos.com/schemas/2011/03/epos-print";

    /** A kick of the cash drawer, on pin 2 or 5 of its socket. */
    public record Pulse(int pin, int onMs) {}

    private static final Map<String, Integer> PINS = Map.of("drawer_1", 2, "drawer_2", 5);
    private static final Map<String, Integer> TIMES_MS =
            Map.of("pulse_100", 100, "pulse_200", 200, "pulse_300", 300, "pulse_400", 400, "pulse_500", 500);

    private static final Set<String> SILENT_PATTERNS = Set.of("none", "pattern_0");

    private final Optional<Element> parameters;
    private final List<Element> elements;

    private EposRequest(Optional<Element> parameters, List<Element> elements) {
        this.parameters = parameters;
        this.elements = elements;
    }

    public static EposRequest parse(byte[] xml) throws DocumentException {
        Element root = Element.parse(xml);
        List<Element> body = root.name().equals("Envelope")
                ? root.child("Body").map(Element::children).orElse(List.of())
                : List.of(root);
        if (body.size() != 1 || !body.get(0).name().equals("epos-print")) {
            throw new DocumentException(BROKEN, MessageCode.NOT_SOAP.with());
        } else if (!body.get(0).text().isBlank()) {
            throw body.get(0).fault(MessageCode.WORDS_OUTSIDE_TEXT);
        }
        EposRequest request = new EposRequest(
                root.child("Header").flatMap(header -> header.child("parameter")),
                body.get(0).children());
        if (!request.jobId().matches("[\\w.-]{0,30}")) {
            throw new DocumentException(BROKEN, MessageCode.BAD_PRINTJOBID.with());
        }
        return request;
    }

    /** The printer that the header names, or empty. */
    public String deviceId() {
        return parameter("devid");
    }

    /** The till's own name for the job, or empty. */
    public String jobId() {
        return parameter("printjobid");
    }

    /** An empty document asks how the printer is, or how a job fared. */
    public boolean isEmpty() {
        return elements.isEmpty();
    }

    public boolean hasCommands() {
        return elements.stream().anyMatch(element -> element.name().equals("command"));
    }

    /** Whether it asks for the buzzer. Some patterns only stop it. */
    public boolean sounds() {
        return elements.stream()
                .anyMatch(element -> element.name().equals("sound")
                        && !SILENT_PATTERNS.contains(element.attributes().getOrDefault("pattern", "")));
    }

    /** The drawer pulses. They are no part of the receipt, which may wait and be printed again. */
    public List<Pulse> pulses() throws DocumentException {
        List<Pulse> pulses = new ArrayList<>();
        for (Element element : elements) {
            if (element.name().equals("pulse")) {
                pulses.add(new Pulse(element.choice("drawer", PINS, 2), element.choice("time", TIMES_MS, 100)));
            }
        }
        return pulses;
    }

    /** Also checks every element. */
    public Receipt receipt(int paperDots) throws DocumentException {
        return EposPrint.read(elements, paperDots);
    }

    private String parameter(String name) {
        return parameters
                .flatMap(all -> all.child(name))
                .map(element -> element.text().strip())
                .orElse("");
    }
}
