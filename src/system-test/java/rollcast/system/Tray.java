package rollcast.system;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import rollcast.emulator.PaperFolder;
import rollcast.emulator.Receipt;
import rollcast.picture.Bitmap;

/** What has come out of a printer. Each piece is also saved as a picture, for a person to look at. */
final class Tray implements Consumer<Receipt> {
    private final List<Bitmap> pieces = new CopyOnWriteArrayList<>();
    private final PaperFolder folder;

    Tray(Path folder) throws IOException {
        this.folder = PaperFolder.open(folder);
    }

    @Override
    public void accept(Receipt receipt) {
        try {
            folder.save(receipt);
            pieces.add(receipt.paper());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<Bitmap> pieces() {
        return pieces;
    }

    /** For a job that is only sent, and may end before its paper is out. */
    void await(List<Order> orders, String... expected) throws Exception {
        Check.until(List.of(expected) + " on paper", () -> pieces.size() >= expected.length);
        check(orders, expected);
    }

    /** Holds every piece of paper, in its turn, to a name such as "a", "part of a", "REPRINT a" or "blank". */
    void check(List<Order> orders, String... expected) {
        List<String> names = pieces.stream()
                .map(paper -> orders.stream()
                        .flatMap(order -> order.recognise(paper).stream())
                        .findFirst()
                        .orElse(paper.trimmed().height() == 0 ? "blank" : "something else"))
                .toList();
        Check.equal(names, List.of(expected), "the paper");
    }
}
