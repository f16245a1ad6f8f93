package rollcast.access;

import java.security.SecureRandom;
import java.util.Locale;

/** The code that lets someone set the first password. It is short enough to type, so guesses must be throttled. */
record SetupCode(String text) {
    /** No vowels, and no two that look alike. Eight of them hold over 37 bits. */
    private static final String LETTERS = "BCDFGHJKMNPQRTVWXYZ2346789";

    private static final int GROUP_LETTERS = 4;

    static SetupCode random() {
        StringBuilder code = new StringBuilder();
        new SecureRandom().ints(2 * GROUP_LETTERS, 0, LETTERS.length()).forEach(i -> code.append(LETTERS.charAt(i)));
        return new SetupCode(code.insert(GROUP_LETTERS, '-').toString());
    }

    /** In any case, with or without the hyphen. */
    boolean matches(String typed) {
        return Secrets.equalInConstantTime(bare(text), bare(typed));
    }

    private static String bare(String code) {
        return code.toUpperCase(Locale.ROOT).replaceAll("[\\h\\s\\p{Pd}]", "");
    }
}
