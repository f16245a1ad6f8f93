package rollcast.render;

import static rollcast.document.DocumentException.Problem.UNPRINTABLE;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import rollcast.document.Document;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.document.Source;
import rollcast.halftone.Halftone;
import rollcast.language.Printout;
import rollcast.layout.Layout;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.setting.PageRanges;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;

/** Takes the documents of one job through layout, halftone and the printer's language. */
public final class Pipeline {
    private Pipeline() {}

    /** Page ranges apply to each document (RFC 8011, 5.2.7). A blank page takes no paper. */
    public static Printout render(List<Source> documents, Profile profile, Settings settings)
            throws DocumentException, IOException {
        PageRanges ranges = settings.get(PrintSettings.PAGES);
        Layout layout = new Layout(profile);
        Halftone halftone = new Halftone(settings.get(PrintSettings.DITHER), settings.get(PrintSettings.DARKNESS));
        Collator collator = new Collator(profile, settings);
        int pagesFound = 0;
        int pagesChosen = 0;
        for (Source source : documents) {
            try (Document document = Document.open(source)) {
                int number = 0;
                for (Optional<Page> page = document.nextPage(); page.isPresent(); page = document.nextPage()) {
                    if (ranges.contains(++number)) {
                        pagesChosen++;
                        Optional<Bitmap> dots = layout.fit(page.get(), settings.get(PrintSettings.FIT))
                                .map(picture -> halftone.dots(picture).trimmed());
                        if (dots.isPresent() && dots.get().height() > 0) {
                            collator.add(dots.get());
                        }
                    }
                }
                pagesFound = Math.max(pagesFound, number);
            }
        }
        if (collator.isEmpty()) {
            throw new DocumentException(UNPRINTABLE, whyNothingPrints(pagesFound, pagesChosen));
        }
        return collator.printout();
    }

    private static String whyNothingPrints(int pagesFound, int pagesChosen) {
        if (pagesFound == 0) {
            return "The document has no pages.";
        }
        return pagesChosen == 0
                ? "The document ends at page %d, before the pages that were asked for.".formatted(pagesFound)
                : "There is nothing to print: the pages are blank, or too pale to show.";
    }
}
