package rollcast.barcode;

import java.io.IOException;
import java.util.List;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.picture.Greymap;

/** Finds the codes on a page. */
public final class Barcodes {
    private Barcodes() {}

    /** The sheet is all of the page, with pixels of the given size. It is left as it is. */
    public static List<Barcode> find(Page page, Greymap sheet, double dotMm, double rowMm)
            throws DocumentException, IOException {
        return List.of();
    }
}
