package rollcast.device;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.device.MarkerProtocol.Verdict;
import rollcast.status.Marker;
import rollcast.status.Reply;

/**
 * A script is a row of steps. We send M, a marker; F, a link's first marker; P, a probe. The printer sends a dot, one
 * counted answer, or a digit, the answer with that number. A slash ends a verdict.
 */
class MarkerProtocolTest {
    private static final Marker COUNTED = new Marker("counted", number -> "r".getBytes(US_ASCII));
    private static final Marker NUMBERED =
            new Marker("numbered", number -> Integer.toString(number).getBytes(US_ASCII));

    private final StringBuilder sent = new StringBuilder();
    private int strays;

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "an answer, M..., ANSWERED, 0, 0",
        "noise as the power goes and comes, M.., WAITING, 1, 0",
        "two of three on their way, MMM......, WAITING, 1, 0",
        "an answer that nothing asked for, M.../., ANSWERED, 0, 1",
        "a slow printer answers the marker and the probe, MP...., ANSWERED_IF_QUIET, 1, 0",
        "the last probe's answer may trail, MPP...., LOST_IF_QUIET, 1, 0",
        "answers to probes alone could be the marker's, MPP..., WAITING, 1, 0",
        "one more shows that the probes were reached, MPPP...., LOST_IF_QUIET, 1, 0",
        "noise does not make up for a lost marker, MM...P..PP...., LOST_IF_QUIET, 1, 0",
        "a first marker, F...., ANSWERED_IF_QUIET, 1, 0",
        "one marker of an earlier link is not enough, F..., WAITING, 1, 0",
        "two are too many, F......, ANSWERED_IF_QUIET, 1, 2",
        "and probes do not hide them, FPP........., ANSWERED_IF_QUIET, 1, 2"
    })
    void counted(String story, String script, Verdict verdict, int pending, int strayCount) {
        MarkerProtocol protocol = run(new CountedMarkers(COUNTED), script);

        assertThat(protocol.verdict()).as(story).isEqualTo(verdict);
        assertThat(protocol.pending()).isEqualTo(pending);
        assertThat(strays).isEqualTo(strayCount);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "answers in turn, F01/MM23, ANSWERED, 0123",
        "one of two, F01/MM2, WAITING, 0123",
        "a number that is left out, F01/MM3, LOST, 0123",
        "the same from a printer that merges, F1/MM3, ANSWERED, 0123",
        "an earlier link's number, F01/M9, WAITING, 012",
        "a late answer to a marker that was lost, F01/MM3/M2, WAITING, 01234",
        "a slow printer answers before the probes, F01/MPP2, ANSWERED, 012rr",
        "two probes could be noise, F01/MPP.., WAITING, 012rr",
        "three are not, F01/MPPP..., LOST_IF_QUIET, 012rrr",
        "but the number may trail them, F1/MPPP...2, ANSWERED, 012rrr"
    })
    void numbered(String story, String script, Verdict verdict, String bytes) {
        MarkerProtocol protocol = run(new NumberedMarkers(NUMBERED, Optional.of(COUNTED), 0, true), script);

        assertThat(protocol.verdict()).as(story).isEqualTo(verdict);
        assertThat(sent).hasToString(bytes);
    }

    @Test
    void withNoCountedMarkerAProbeHasTheNextNumber() {
        assertThat(run(new NumberedMarkers(NUMBERED, Optional.empty(), 0, true), "F1/MP3")
                        .verdict())
                .isEqualTo(Verdict.LOST);
        assertThat(sent).hasToString("0123");
    }

    @Test
    void whereTheHostCanMakeAnswersMergeNoNumberIsMissed() {
        assertThat(run(new NumberedMarkers(NUMBERED, Optional.empty(), 0, false), "F01/MM3")
                        .verdict())
                .isEqualTo(Verdict.ANSWERED);
    }

    @Test
    void numbersWrapAround() {
        MarkerProtocol protocol = run(new NumberedMarkers(NUMBERED, Optional.empty(), Marker.NUMBERS - 1, true), "MM");
        protocol.acceptIsStray(new Reply.Numbered(Marker.NUMBERS - 1));

        assertThat(run(protocol, "0").verdict()).isEqualTo(Verdict.ANSWERED);
    }

    private MarkerProtocol run(MarkerProtocol protocol, String script) {
        for (int at = 0; at < script.length(); at++) {
            char step = script.charAt(at);
            switch (step) {
                case 'M' -> sent.append(new String(protocol.marker(), US_ASCII));
                case 'F' -> sent.append(new String(protocol.firstMarker(), US_ASCII));
                case 'P' -> sent.append(new String(protocol.probe(), US_ASCII));
                case '/' -> protocol.forget();
                case '.' -> strays += protocol.acceptIsStray(new Reply.Counted(Set.of(), false)) ? 1 : 0;
                default -> strays += protocol.acceptIsStray(new Reply.Numbered(step - '0')) ? 1 : 0;
            }
        }
        return protocol;
    }
}
