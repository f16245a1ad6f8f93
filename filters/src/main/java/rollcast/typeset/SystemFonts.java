package rollcast.typeset;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.lang.Character.UnicodeScript;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.OTFParser;
import org.apache.fontbox.ttf.TrueTypeCollection;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.fontbox.util.autodetect.FontFileFinder;
import org.apache.pdfbox.io.RandomAccessReadBufferedFile;

/** The machine's font files. They are read only as far as a character needs, and only those in use stay open. */
final class SystemFonts {
    private static final int CHARACTERS = 0x32000;

    private static final List<File> FILES = new FontFileFinder()
            .find().stream()
                    .map(File::new)
                    .filter(file -> file.getName().matches("(?i).*\\.(ttf|otf|ttc)"))
                    .sorted(Comparator.comparing(SystemFonts::isStyled).thenComparing(File::getPath))
                    .toList();
    private static final Map<File, FontCoverage> SURVEYED = new HashMap<>();
    private static final Map<UnicodeScript, List<File>> LIKELIEST_FIRST = new EnumMap<>(UnicodeScript.class);
    private static final Map<File, TrueTypeFont> IN_USE = new HashMap<>();

    private record Opened(TrueTypeFont font, Closeable file) {}

    /** @param shapes whether it has rules for joining letters and placing marks */
    private record FontCoverage(BitSet characters, boolean shapes) {}

    private SystemFonts() {}

    static synchronized Optional<TrueTypeFont> having(int character) {
        Optional<File> found = first(FILES, font -> font.characters().get(character));
        try {
            if (found.isPresent() && !IN_USE.containsKey(found.get())) {
                IN_USE.put(found.get(), open(found.get()).font());
            }
        } catch (IOException | RuntimeException damagedFont) {
            return Optional.empty();
        }
        return found.map(IN_USE::get);
    }

    /** A font that has all of a word, if possible with the rules to shape it. */
    static synchronized Optional<File> forWord(String word) {
        int[] letters = word.codePoints()
                .filter(character -> Character.getType(character) != Character.FORMAT)
                .toArray();
        Predicate<FontCoverage> hasAll = font -> Arrays.stream(letters).allMatch(font.characters()::get);
        List<File> files = LIKELIEST_FIRST.computeIfAbsent(UnicodeScript.of(word.codePointAt(0)), SystemFonts::ranked);
        return first(files, hasAll.and(FontCoverage::shapes)).or(() -> first(files, hasAll));
    }

    /** Fonts that are named for the script are tried first, and of those the sans-serif, whose strokes print best. */
    private static List<File> ranked(UnicodeScript script) {
        return FILES.stream()
                .sorted(Comparator.comparing(SystemFonts::isStyled)
                        .thenComparing(file -> !isNamed(file, script.name()))
                        .thenComparing(file -> !isNamed(file, "SANS")))
                .toList();
    }

    private static Optional<File> first(List<File> files, Predicate<FontCoverage> wanted) {
        return files.stream()
                .filter(file -> wanted.test(SURVEYED.computeIfAbsent(file, SystemFonts::survey)))
                .findFirst();
    }

    private static boolean isNamed(File file, String word) {
        return file.getName().toUpperCase(Locale.ROOT).contains(word);
    }

    private static boolean isStyled(File file) {
        return file.getName().matches("(?i).*(bold|black|italic|oblique|light|thin).*");
    }

    private static FontCoverage survey(File file) {
        BitSet characters = new BitSet();
        try {
            Opened opened = open(file);
            try {
                Map<String, ?> tables = opened.font().getTableMap();
                if (tables.containsKey("glyf") || tables.containsKey("CFF ")) {
                    CmapLookup map = opened.font().getUnicodeCmapLookup();
                    IntStream.range(0, CHARACTERS)
                            .filter(character -> map.getGlyphId(character) != 0)
                            .forEach(characters::set);
                }
                return new FontCoverage(characters, tables.containsKey("GSUB") || tables.containsKey("GPOS"));
            } finally {
                opened.file().close();
            }
        } catch (IOException | RuntimeException unreadable) {
            return new FontCoverage(new BitSet(), false);
        }
    }

    private static Opened open(File file) throws IOException {
        if (!file.getName().matches("(?i).*\\.ttc")) {
            TrueTypeFont font = new OTFParser().parse(new RandomAccessReadBufferedFile(file));
            return new Opened(font, font);
        }
        TrueTypeCollection collection = new TrueTypeCollection(file);
        List<TrueTypeFont> first = new ArrayList<>();
        collection.processAllFonts(font -> {
            if (first.isEmpty()) {
                first.add(font);
            }
        });
        return new Opened(first.get(0), collection);
    }
}
