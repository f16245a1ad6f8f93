package rollcast.document;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

    private static final Deque<File> UNREAD = new ArrayDeque<>(new FontFileFinder()
            .find().stream()
                    .map(File::new)
                    .filter(file -> file.getName().matches("(?i).*\\.(ttf|otf|ttc)"))
                    .sorted(Comparator.comparing(SystemFonts::isStyled).thenComparing(File::getPath))
                    .toList());
    private static final Map<File, BitSet> COVERAGE = new LinkedHashMap<>();
    private static final Map<File, TrueTypeFont> IN_USE = new HashMap<>();

    private record Opened(TrueTypeFont font, Closeable file) {}

    private SystemFonts() {}

    static synchronized Optional<TrueTypeFont> having(int character) throws IOException {
        File found = COVERAGE.entrySet().stream()
                .filter(font -> font.getValue().get(character))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
        while (found == null && !UNREAD.isEmpty()) {
            File file = UNREAD.remove();
            found = COVERAGE.computeIfAbsent(file, SystemFonts::coverage).get(character) ? file : null;
        }
        if (found != null && !IN_USE.containsKey(found)) {
            IN_USE.put(found, open(found).font());
        }
        return Optional.ofNullable(found).map(IN_USE::get);
    }

    private static boolean isStyled(File file) {
        return file.getName().matches("(?i).*(bold|black|italic|oblique|light|thin).*");
    }

    private static BitSet coverage(File file) {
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
            } finally {
                opened.file().close();
            }
        } catch (IOException | RuntimeException unreadable) {
            characters.clear();
        }
        return characters;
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
