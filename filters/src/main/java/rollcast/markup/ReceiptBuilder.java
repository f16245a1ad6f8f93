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
import rollcast.picture.Greymap;
import rollcast.receipt.Area;
import rollcast.receipt.Block;
import rollcast.receipt.Receipt;

/** A receipt as it is being read, held to the limits that all markup has. */
final class ReceiptBuilder {
    /** More lines than the longest job has. */
    static final int MAX_BLOCKS = 50_000;

    private static final int MAX_PICTURES = 200;
    private static final int MAX_MEGAPIXELS = 48;
    private static final int MAX_WARNINGS = 10;

    /** A larger picture is reduced to this width as it is read, which is still thrice that of an 80 mm head. */
    private static final int KEPT_PIXELS_ACROSS = 1728;

    private final List<Block> blocks = new ArrayList<>();
    private final Map<String, String> warnings = new LinkedHashMap<>();
    private int pictures;
    private long pixels;

    void add(Block block) throws DocumentException {
        if (blocks.size() == MAX_BLOCKS) {
            throw tooMuch(MAX_BLOCKS + " lines");
        }
        blocks.add(block);
    }

    /** Of sentences that differ only in their numbers, the first is given. */
    void warn(String sentence) {
        if (warnings.size() < MAX_WARNINGS) {
            warnings.putIfAbsent(sentence.replaceAll("\\d", ""), sentence);
        }
    }

    /** Adds a PNG or a JPEG, and says whether it could be read. */
    boolean addPicture(String base64, Area area) throws DocumentException, IOException {
        if (++pictures > MAX_PICTURES) {
            throw tooMuch(MAX_PICTURES + " pictures");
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
        return new Receipt(List.copyOf(blocks), List.copyOf(warnings.values()), isVerbatim);
    }

    /** The readers of pictures work on files. */
    private Greymap decode(byte[] bytes) throws DocumentException, IOException {
        Format format = bytes.length > 0 && bytes[0] == (byte) 0xFF ? Format.JPEG : Format.PNG;
        Path file = Files.createTempFile("rollcast-", ".picture");
        try (Document document = Document.open(new Source(Files.write(file, bytes), format.mediaType()))) {
            if (!(document.nextPage().orElse(null) instanceof PicturePage page)) {
                throw new DocumentException(BROKEN, "The picture has no pixels.");
            }
            int across = Math.min(page.pixelsAcross(), KEPT_PIXELS_ACROSS);
            int down = (int) Math.max(1, (long) page.pixelsDown() * across / page.pixelsAcross());
            pixels += (long) across * down;
            if (pixels > MAX_MEGAPIXELS * 1_000_000L) {
                throw tooMuch(MAX_MEGAPIXELS + " megapixels of pictures");
            }
            return page.draw(new Region(0, 0, page.widthMm(), page.heightMm()), across, down);
        } finally {
            Files.delete(file);
        }
    }

    static DocumentException tooMuch(String limit) {
        return new DocumentException(UNPRINTABLE, "The document has more than " + limit + "; send it in parts.");
    }
}
