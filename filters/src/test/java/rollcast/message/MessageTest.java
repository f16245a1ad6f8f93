package rollcast.message;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MessageTest {
    @Test
    void everyCodeHasWordsAndNoWordsLackACode() {
        ResourceBundle words = ResourceBundle.getBundle("rollcast.message.messages", Locale.ROOT);

        assertThat(words.keySet())
                .containsExactlyInAnyOrderElementsOf(Stream.of(MessageCode.values())
                        .map(MessageCode::keyword)
                        .toList());
    }

    @Test
    void aUsersTextStaysText() {
        String name = "it's {0} 100% @x\n+ü";
        Message message = MessageCode.OF_PRINTER
                .with(MessageCode.NO_SUCH_PRINTER.with(name), 9100)
                .about("a b");

        assertThat(message.text()).isEqualTo("printer 9100: There is no printer " + name + ".");
        assertThat(message.encode()).matches("[ -~]+");
        assertThat(Message.decode(message.encode())).isEqualTo(message);
    }

    @Test
    void aCountChoosesItsPlural() {
        assertThat(MessageCode.STOPPED_WITH_JOBS.with(MessageCode.PAPER_OUT.with(), 1))
                .hasToString("Out of paper: 1 job is waiting");
        assertThat(MessageCode.STOPPED_WITH_JOBS.with(MessageCode.PAPER_OUT.with(), 3))
                .hasToString("Out of paper: 3 jobs are waiting");
    }

    @Test
    void aMessageWithinAnotherIsInTheSameLanguage() {
        Message stop = MessageCode.STOPPED_WITH_JOBS.with(MessageCode.PAPER_OUT.with(), 3);

        assertThat(stop.text(HumanLanguage.of("de-AT").orElseThrow())).isEqualTo("Kein Papier: 3 Aufträge warten");
    }

    @Test
    void aSentenceFromAnOlderStateFolderIsKept() {
        assertThat(Message.decode("Canceled.")).isEqualTo(MessageCode.OTHER.with("Canceled."));
        assertThat(Message.decode("@no-such-code x")).hasToString("@no-such-code x");
        assertThat(Message.decode("")).isEqualTo(Message.NONE);
    }

    @Test
    void joinedMessagesGoByTheFirst() {
        Message both = Message.join(
                MessageCode.SENTENCES,
                List.of(Message.NONE, MessageCode.RAW_REFUSED.with("bar"), MessageCode.CANCELED.with()));

        assertThat(both.mainCode()).isEqualTo(MessageCode.RAW_REFUSED);
        assertThat(both.setting()).isEqualTo("raw");
    }
}
