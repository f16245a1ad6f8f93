package rollcast.render;

import static rollcast.document.DocumentException.Problem.UNPRINTABLE;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import rollcast.document.Document;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.document.Source;
import rollcast.halftone.Halftone;
import rollcast.language.Printout;
import rollcast.language.SampleSlip;
import rollcast.layout.Explanation;
import rollcast.layout.Fitted;
import rollcast.layout.Fitting;
import rollcast.layout.Layout;
import rollcast.markup.Markup;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.setting.Label;
import rollcast.setting.Overrides;
import rollcast.setting.PageRanges;
import rollcast.setting.PrintSettings;
import rollcast.setting.RenderLimits;
import rollcast.setting.Settings;

/** Takes the documents of one job through layout, halftone and the printer's language. */
public final class Pipeline {
    private Pipeline() {}

    /** Renders the documents. Page ranges apply to each document (RFC 8011, 5.2.7). A blank page takes no paper. */
    public static Printout render(List<Source> documents, Profile profile, Settings settings)
            throws DocumentException, IOException {
        return render(documents, profile, settings, Explanation.NONE);
    }

    /** Renders the documents, and explains how each page was fitted. */
    public static Printout render(List<Source> documents, Profile profile, Settings settings, Explanation explanation)
            throws DocumentException, IOException {
        if (settings.get(PrintSettings.COPIES) > settings.get(RenderLimits.COPIES)) {
            throw new DocumentException(
                    UNPRINTABLE, MessageCode.TOO_MANY_COPIES.with(settings.get(RenderLimits.COPIES)));
        }
        if (documents.size() == 1 && documents.get(0).mediaType().equals(SampleSlip.MEDIA_TYPE)) {
            return SampleSlip.printout();
        }
        if (documents.stream().anyMatch(Source::isRaw)) {
            return RawJob.render(documents, profile, settings);
        }
        PageRanges ranges = settings.get(PrintSettings.PAGES);
        Overrides overrides = settings.get(PrintSettings.OVERRIDES);
        Collator collator = new Collator(profile, settings);
        Set<Message> warnings = new LinkedHashSet<>();
        int pagesFound = 0;
        int pagesChosen = 0;
        for (int index = 0; index < documents.size(); index++) {
            try (Document document = open(documents.get(index), profile, settings)) {
                requirePages(pagesChosen + ranges.countIn(document.declaredPages()), settings.get(RenderLimits.PAGES));
                int number = 0;
                for (Optional<Page> page = document.nextPage(); page.isPresent(); page = document.nextPage()) {
                    number += page.get().seamMm().isPresent() ? 0 : 1;
                    if (ranges.endsBefore(number)) {
                        break;
                    } else if (ranges.contains(number)) {
                        pagesChosen += page.get().seamMm().isPresent() ? 0 : 1;
                        requirePages(pagesChosen, settings.get(RenderLimits.PAGES));
                        Settings ofPage = overrides.forPage(index + 1, number).over(settings);
                        Page placed = Placement.place(page.get(), profile, ofPage);
                        warnings.addAll(print(
                                placed, profile, ofPage, halftone(profile, settings, ofPage), collator, explanation));
                        warnings.addAll(page.get().warningMessages());
                        if (page.get() instanceof ReceiptPage receipt) {
                            collator.endPage(receipt.end());
                        }
                    }
                }
                warnings.addAll(document.warningMessages());
                pagesFound = Math.max(pagesFound, number);
            }
        }
        if (collator.isEmpty()) {
            throw new DocumentException(UNPRINTABLE, whyNothingPrints(pagesFound, pagesChosen));
        }
        warnings.addAll(collator.warnings());
        return collator.printout().withWarningMessages(warnings);
    }

    private static Document open(Source source, Profile profile, Settings settings)
            throws DocumentException, IOException {
        return Markup.reads(source)
                ? new ReceiptDocument(source, profile, settings)
                : Document.open(source, profile, settings);
    }

    private static void requirePages(int pages, int most) throws DocumentException {
        if (pages > most) {
            throw new DocumentException(UNPRINTABLE, MessageCode.TOO_MANY_PAGES.with(most));
        }
    }

    /**
     * The halftone for a page. If the printer sets the job's darkness itself, the greys are adjusted only by the page's
     * difference from it.
     */
    private static Halftone halftone(Profile profile, Settings ofJob, Settings ofPage) {
        boolean byHeat = profile.dialect() == Profile.Dialect.ESCPOS && profile.heat() != Profile.Heat.NONE;
        int fromHeat = byHeat ? ofJob.get(PrintSettings.DARKNESS) - Settings.NONE.get(PrintSettings.DARKNESS) : 0;
        int darkness = ofPage.get(PrintSettings.DARKNESS) - fromHeat;
        return new Halftone(ofPage.get(PrintSettings.DITHER), Math.max(0, Math.min(100, darkness)));
    }

    /** Prints one page, and returns the warnings from fitting it. */
    private static List<Message> print(
            Page page,
            Profile profile,
            Settings settings,
            Halftone halftone,
            Collator collator,
            Explanation explanation)
            throws DocumentException, IOException {
        Optional<Label> label = settings.get(PrintSettings.LABEL);
        if (page instanceof ReceiptPage receipt && (label.isEmpty() || receipt.hasCommands())) {
            collator.add(receipt, halftone);
            return List.of();
        }
        boolean mayTurn = settings.get(PrintSettings.ORIENTATION) == PrintSettings.Orientation.AUTO;
        Optional<Fitting> fitting = label.isPresent()
                ? new LabelFit(profile, label.get()).fit(page)
                : new Layout(profile, explanation).fit(page, settings.get(PrintSettings.FIT), mayTurn);
        if (fitting.isEmpty()) {
            return List.of();
        }
        Fitted fitted = fitting.get().fitted();
        Bitmap dots = halftone.dots(fitted.picture());
        Bitmap inked = dots.trimmed();
        if (inked.height() > 0) {
            OptionalDouble seamMm = label.isPresent() ? OptionalDouble.empty() : page.seamMm();
            collator.add(label.isPresent() ? dots : inked, fitted.step(), seamMm);
        }
        return fitting.get().warningMessages(dots, profile);
    }

    private static Message whyNothingPrints(int pagesFound, int pagesChosen) {
        if (pagesFound == 0) {
            return MessageCode.NO_PAGES.with();
        }
        return pagesChosen == 0 ? MessageCode.PAGES_PAST_END.with(pagesFound) : MessageCode.PAGES_BLANK.with();
    }
}
