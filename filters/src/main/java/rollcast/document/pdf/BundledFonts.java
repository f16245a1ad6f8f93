package rollcast.document.pdf;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.fontbox.FontBoxFont;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.font.CIDFontMapping;
import org.apache.pdfbox.pdmodel.font.FontMapper;
import org.apache.pdfbox.pdmodel.font.FontMapping;
import org.apache.pdfbox.pdmodel.font.PDCIDSystemInfo;
import org.apache.pdfbox.pdmodel.font.PDFontDescriptor;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fonts that a PDF names but does not hold. The standard ones come from the jar, so they are right on a
 * machine with no fonts and cost no scan. Others come from the system, or else are the nearest bundled font.
 */
final class BundledFonts implements FontMapper {
    private static final String SANS = "LiberationSans";
    private static final String SERIF = "LiberationSerif";
    private static final String MONO = "LiberationMono";
    private static final String SYMBOLS = "DejaVuSans";

    private static final Map<Pattern, String> FAMILIES = Map.of(
            names("helvetica|arial|liberationsans"), SANS,
            names("times|timesnewroman|liberationserif"), SERIF,
            names("courier|couriernew|liberationmono"), MONO,
            names("symbol|zapfdingbats"), SYMBOLS);
    private static final Pattern BOLD = Pattern.compile("bold|black|heavy");
    private static final Pattern ITALIC = Pattern.compile("italic|oblique");

    private final FontMapper system;
    private final Map<String, TrueTypeFont> loaded = new ConcurrentHashMap<>();

    BundledFonts(FontMapper system) {
        this.system = system;
    }

    @Override
    public FontMapping<TrueTypeFont> getTrueTypeFont(@Nullable String name, @Nullable PDFontDescriptor descriptor) {
        return fromSystem(name, () -> system.getTrueTypeFont(name, descriptor))
                .orElseGet(() -> new FontMapping<>(
                        nearest(name, descriptor), family(name).isEmpty()));
    }

    @Override
    public FontMapping<FontBoxFont> getFontBoxFont(@Nullable String name, @Nullable PDFontDescriptor descriptor) {
        return fromSystem(name, () -> system.getFontBoxFont(name, descriptor))
                .orElseGet(() -> new FontMapping<>(
                        nearest(name, descriptor), family(name).isEmpty()));
    }

    @Override
    public CIDFontMapping getCIDFont(
            @Nullable String name, @Nullable PDFontDescriptor descriptor, @Nullable PDCIDSystemInfo characters) {
        return family(name).isPresent()
                ? new CIDFontMapping(null, nearest(name, descriptor), false)
                : system.getCIDFont(name, descriptor, characters);
    }

    private static <F extends FontBoxFont> Optional<FontMapping<F>> fromSystem(
            @Nullable String name, Supplier<FontMapping<F>> search) {
        return family(name).isPresent()
                ? Optional.empty()
                : Optional.of(search.get()).filter(found -> !found.isFallback());
    }

    private TrueTypeFont nearest(@Nullable String name, @Nullable PDFontDescriptor descriptor) {
        String family = family(name).orElseGet(() -> familyByLook(descriptor));
        String file = family.equals(SYMBOLS) ? family : family + "-" + style(letters(name), descriptor);
        return loaded.computeIfAbsent(file, BundledFonts::load);
    }

    private static Optional<String> family(@Nullable String name) {
        String letters = letters(name);
        return FAMILIES.entrySet().stream()
                .filter(family -> family.getKey().matcher(letters).matches())
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private static String familyByLook(@Nullable PDFontDescriptor descriptor) {
        if (descriptor == null) {
            return SANS;
        }
        return descriptor.isFixedPitch() ? MONO : descriptor.isSerif() ? SERIF : SANS;
    }

    private static String style(String letters, @Nullable PDFontDescriptor descriptor) {
        boolean bold = BOLD.matcher(letters).find() || (descriptor != null && descriptor.getFontWeight() >= 600);
        boolean italic = ITALIC.matcher(letters).find() || (descriptor != null && descriptor.isItalic());
        return bold || italic ? (bold ? "Bold" : "") + (italic ? "Italic" : "") : "Regular";
    }

    /** Matches such spellings as Arial,Bold and TimesNewRomanPS-BoldItalicMT, once only their letters are left. */
    private static Pattern names(String families) {
        return Pattern.compile("(" + families + ")(ps)?(roman|regular|bold)?(italic|oblique)?(mt)?");
    }

    private static String letters(@Nullable String name) {
        return name == null ? "" : name.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
    }

    static InputStream open(String file) {
        return Objects.requireNonNull(
                BundledFonts.class.getResourceAsStream("/rollcast/document/fonts/" + file + ".ttf"));
    }

    static TrueTypeFont load(String file) {
        try (InputStream in = open(file)) {
            return new TTFParser().parse(new RandomAccessReadBuffer(in));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
