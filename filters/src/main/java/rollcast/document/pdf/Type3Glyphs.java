package rollcast.document.pdf;

import java.awt.Shape;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.pdfparser.PDFStreamParser;
import org.apache.pdfbox.pdmodel.font.PDType3CharProc;
import org.apache.pdfbox.pdmodel.font.PDType3Font;

/**
 * Reads a Type 3 glyph that is only a filled outline (ISO 32000-1, 9.6.5). Chromium writes every variable or CFF font
 * that way, and PDFBox would parse the glyph's program again each time that it is shown.
 */
final class Type3Glyphs {
    /** The limit for a glyph's program. A letter has some hundreds of tokens. */
    private static final int MAX_TOKENS = 10_000;

    private Type3Glyphs() {}

    /** The outline, in glyph space. Empty if the program sets a colour, strokes, draws an image or fills twice. */
    static Optional<Shape> outline(PDType3Font font, int code) throws IOException {
        PDType3CharProc program = font.getCharProc(code);
        if (program == null) {
            return Optional.empty();
        }
        PDFStreamParser parser = new PDFStreamParser(program);
        Path2D.Float path = new Path2D.Float();
        List<Float> operands = new ArrayList<>();
        for (int tokens = 0; tokens < MAX_TOKENS; tokens++) {
            Object token = parser.parseNextToken();
            if (token instanceof COSNumber number) {
                operands.add(number.floatValue());
            } else if (token instanceof Operator operator && extend(path, operator.getName(), operands)) {
                operands.clear();
            } else {
                boolean isBlank = token == null && path.getCurrentPoint() == null;
                boolean fills = token instanceof Operator last && last.getName().equals("f");
                return isBlank || (fills && parser.parseNextToken() == null) ? Optional.of(path) : Optional.empty();
            }
        }
        return Optional.empty();
    }

    /** Applies an operator to the path. Returns whether it builds a path, or gives the glyph's size. */
    private static boolean extend(Path2D.Float path, String operator, List<Float> at) {
        boolean isBegun = path.getCurrentPoint() != null;
        if (operator.equals("m") && at.size() == 2) {
            path.moveTo(at.get(0), at.get(1));
        } else if (operator.equals("l") && at.size() == 2 && isBegun) {
            path.lineTo(at.get(0), at.get(1));
        } else if (operator.equals("c") && at.size() == 6 && isBegun) {
            path.curveTo(at.get(0), at.get(1), at.get(2), at.get(3), at.get(4), at.get(5));
        } else if (operator.equals("y") && at.size() == 4 && isBegun) {
            path.curveTo(at.get(0), at.get(1), at.get(2), at.get(3), at.get(2), at.get(3));
        } else if (operator.equals("h") && isBegun) {
            path.closePath();
        } else {
            return operator.equals("d0") || operator.equals("d1");
        }
        return true;
    }
}
