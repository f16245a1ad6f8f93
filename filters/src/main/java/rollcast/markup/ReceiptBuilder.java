package rollcast.markup;

import static rollcast.document.DocumentException.Problem.BROKEN;
import static rollcast.document.DocumentException.Problem.UNPRINTABLE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import rollcast.document.Document;
import rollcast.document.DocumentException;
import rollcast.document.Format;
import rollcast.document.PicturePage;
import rollcast.document.Region;
import rollcast.document.Source;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.picture.Greymap;
import rollcast.receipt.Area;
import rollcast.receipt.Block;
import rollcast.receipt.Receipt;

/** Builds a receipt as it is read, and enforces the limits that all markup has. */
final class ReceiptBuilder {
    /** More lines than the longest job has. */
    static final int MAX_BLOCKS = 50_000;

    private static final int MAX_PICTURES = 200;
    private static final int MAX_MEGAPIXELS = 48;
    private static final int MAX_WARNINGS = 10;

    /** A larger picture is reduced to this width as it is read, which is still three times that of an 80 mm head. */
    private static final int KEPT_PIXELS_ACROSS = 1728;

    private final List<Block> blocks = new ArrayList<>();
    private final Map<List<Object>, Message> warnings = new LinkedHashMap<>();
    private int pictures;
    private long pixels;

    void add(Block block) throws DocumentException {
        if (blocks.size() == MAX_BLOCKS) {
            throw tooMuch(MessageCode.TOO_MANY_LINES, MAX_BLOCKS);
        }
        blocks.add(block);
    }

    /** Adds a warning. Of warnings that differ only in their numbers, only the first is kept. */
    void warn(Message warning) {
        if (warnings.size() < MAX_WARNINGS) {
            List<Object> words =
                    warning.values().stream().filter(String.class::isInstance).toList();
            warnings.putIfAbsent(List.of(warning.code(), words), warning);
        }
    }

    /** Adds a PNG or a JPEG, and says whether it could be read. */
    boolean addPicture(String base64, Area area) throws DocumentException, IOException {
        if (++pictures > MAX_PICTURES) {
            throw tooMuch(MessageCode.TOO_MANY_PICTURES, MAX_PICTURES);
        }
        Greymap picture;
        try {
            picture = decode(Base64.getMimeDecoder().decode(base64));
        } catch (IllegalArgumentException notBase64) {
            return false;
        } catch (DocumentException e) {
            if (e.problem() == UNPRINTABLE) {
                throw e;
            }
            return false;
        }
        add(new Block.Picture(() -> picture, area));
        return true;
    }

    Receipt receipt(boolean isVerbatim) {
        return new Receipt(List.copyOf(blocks), Message.setOf(warnings.values()), isVerbatim);
    }

    /** The readers of pictures work on files. */
    private Greymap decode(byte[] bytes) throws DocumentException, IOException {
        Format format = bytes.length > 0 && bytes[0] == (byte) 0xFF ? Format.JPEG : Format.PNG;
        Path file = Files.createTempFile("rollcast-", ".picture");
        try (Document document = Document.open(new Source(Files.write(file, bytes), format.mediaType()))) {
            if (!(document.nextPage().orElse(null) instanceof PicturePage page)) {
                throw new DocumentException(BROKEN, MessageCode.PICTURE_EMPTY.with());
            }
            int across = Math.min(page.pixelsAcross(), KEPT_PIXELS_ACROSS);
            int down = (int) Math.max(1, (long) page.pixelsDown() * across / page.pixelsAcross());
            pixels += (long) across * down;
            if (pixels > MAX_MEGAPIXELS * 1_000_000L) {
                throw tooMuch(MessageCode.TOO_MANY_MEGAPIXELS, MAX_MEGAPIXELS);
            }
            return page.draw(new Region(0, 0, page.widthMm(), page.heightMm()), across, down);
        } finally {
            Files.delete(file);
        }
    }

    static DocumentException tooMuch(MessageCode code, int limit) {
        return new DocumentException(UNPRINTABLE, code.with(limit));
    }
}
