package rollcast.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import rollcast.layout.Mark.Rule;
import rollcast.picture.Box;

/** Cuts a line at the places where it may break. */
final class Words {
    /** Narrower than the narrowest space, wider than the gap between two letters. */
    private static final double SPACE_SHARE = 0.17;

    /** A wider gap is a tab or a gutter. */
    private static final double WIDEST_SPACE_SHARE = 1.2;

    /** Type of this size and larger is a headline. */
    private static final double HEADLINE_EM = 1.4;

    /**
     * A word and how it stands in its line.
     *
     * @param ascent from its top to the baseline
     * @param spaceBefore in reading order
     */
    record Word(Block block, int ascent, int spaceBefore) {}

    private Words() {}

    /** In reading order. No word is wider than {@code dots}. */
    static List<Word> of(Group line, int dots, double em, boolean rightToLeft) {
        Group letters = line.withoutRules();
        int baseline = letters.baseline();
        double size = Math.max(letters.ascent() / BodyText.ASCENT_SHARE, 0.6 * em);
        boolean ideographic = letters.isIdeographic();
        List<Group> parts = new ArrayList<>();
        for (Group word : letters.splitAtGaps(ideographic ? 0.4 * size : space(letters, size))) {
            // A headline's word is made smaller, but a web address is broken.
            boolean breaks = ideographic
                    || (word.box().width() > dots
                            && (size < HEADLINE_EM * em || word.box().width() > 2 * dots));
            parts.addAll(
                    breaks && word.isText() ? characters(word, letters.box().height()) : List.of(word));
        }
        parts = withRules(parts, line, dots, em);
        if (rightToLeft) {
            Collections.reverse(parts);
        }
        List<Word> words = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            Box box = parts.get(i).box();
            Box before = parts.get(Math.max(0, i - 1)).box();
            int gap = Math.max(box.left() - before.right(), before.left() - box.right());
            // Justified text has wide spaces, which a ragged line does not need.
            double space = i == 0
                    ? (ideographic ? 0.08 : 0.3) * size
                    : gap > WIDEST_SPACE_SHARE * size ? size : Math.min(gap, 0.45 * size);
            Block block = Block.of(parts.get(i));
            Block fitted = block.within(dots);
            words.add(new Word(fitted, (baseline - box.top()) * fitted.height() / block.height(), (int)
                    Math.max(0, Math.round(space))));
        }
        return words;
    }

    /** In typewriter faces the gaps inside a word are wide too, but its spaces are wider still. */
    private static double space(Group letters, double size) {
        List<Group> parts = letters.splitAtGaps(SPACE_SHARE * size);
        List<Integer> gaps = new ArrayList<>();
        for (int i = 1; i < parts.size(); i++) {
            gaps.add(parts.get(i).box().left() - parts.get(i - 1).box().right());
        }
        gaps.removeIf(gap -> gap > WIDEST_SPACE_SHARE * size);
        Collections.sort(gaps);
        return Math.max(
                SPACE_SHARE * size, gaps.isEmpty() ? 0 : 0.55 * Math.min(gaps.get(gaps.size() * 3 / 4), 0.8 * size));
    }

    /** An ideograph can be in several pieces, which together are about as wide as the line is high. */
    private static List<Group> characters(Group word, int height) {
        List<Group> characters = new ArrayList<>();
        for (Group piece : word.splitAtGaps(0)) {
            int last = characters.size() - 1;
            if (last >= 0 && piece.box().right() - characters.get(last).box().left() <= 1.08 * height) {
                characters.set(last, Group.join(List.of(characters.get(last), piece)));
            } else {
                characters.add(piece);
            }
        }
        return characters;
    }

    /** Each word takes its share of an underline. A rule with no word on it is a blank to fill in. */
    private static List<Group> withRules(List<Group> words, Group line, int dots, double em) {
        List<Group> all = new ArrayList<>(words);
        for (Mark mark : line.only(Rule.class::isInstance).marks()) {
            Box rule = mark.box();
            int covered = rule.left();
            for (int i = 0; i < words.size(); i++) {
                Box word = words.get(i).box();
                int left = Math.max(rule.left(), word.left());
                int right = Math.min(rule.right(), word.right());
                if (left < right) {
                    Group under = Group.of(List.of(new Rule(Box.between(left, rule.top(), right, rule.bottom()))));
                    all.set(i, Group.join(List.of(all.get(i), under)));
                    covered = right;
                }
            }
            if (rule.right() - covered > em) {
                int length = Math.min(dots / 2, rule.right() - covered);
                all.add(Group.of(List.of(new Rule(new Box(covered, rule.top(), length, rule.height())))));
            }
        }
        all.sort(Comparator.comparingInt(group -> group.box().left()));
        return all;
    }
}
