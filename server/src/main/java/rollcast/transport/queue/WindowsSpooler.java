package rollcast.transport.queue;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import rollcast.windows.SpoolerDocument;
import rollcast.windows.WindowsQueue;

/** The spooler of Windows. */
final class WindowsSpooler implements Spooler {
    /** The ports that lead to no printer: those of "Print to PDF", the fax and OneNote, which every PC has. */
    private static final Pattern NO_PRINTER =
            Pattern.compile("(?i)(PORTPROMPT|FILE|XPSPort|SHRFAX|nul):?|Microsoft\\.Office\\.OneNote.*");

    @Override
    public List<Queue> queues() throws IOException {
        return WindowsQueue.all().stream()
                .filter(queue -> !NO_PRINTER.matcher(queue.port()).matches())
                .map(queue -> new Queue(queue.name(), queue.driver(), queue.target(), queue.isStopped()))
                .toList();
    }

    @Override
    public void checkAccess(String queue) throws IOException {
        SpoolerDocument.checkAccess(queue);
    }

    @Override
    public QueueDocument begin(String queue, String title) throws IOException {
        SpoolerDocument document = new SpoolerDocument(queue, title);
        return new QueueDocument() {
            @Override
            public void write(byte[] bytes) throws IOException {
                document.write(bytes);
            }

            @Override
            public void submit() throws IOException {
                document.submit();
            }

            @Override
            public void abort() {
                document.abort();
            }
        };
    }
}
