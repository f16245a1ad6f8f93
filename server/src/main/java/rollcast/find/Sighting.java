package rollcast.find;

import java.net.InetSocketAddress;

/**
 * What one method of searching has learnt of a printer. What is not known is empty.
 *
 * @param problem why Rollcast cannot print to it
 */
record Sighting(InetSocketAddress address, String make, String model, String problem) {
    static final String NO_RECEIPT_PRINTER = "This is not a receipt printer";

    private static final int MAX_NAME_LETTERS = 60;

    /** The device chooses these words, and they go to a terminal. */
    Sighting {
        make = tidy(make);
        model = tidy(model);
    }

    String name() {
        return (model.regionMatches(true, 0, make, 0, make.length()) ? model : make + " " + model).strip();
    }

    /** This one, with what only the other knows. */
    Sighting with(Sighting other) {
        Sighting named = model.isEmpty() && !other.name().isEmpty() ? other : this;
        return new Sighting(address, named.make, named.model, problem.isEmpty() ? other.problem : problem);
    }

    private static String tidy(String words) {
        String plain = words.replaceAll("[\\p{C};]", " ").strip();
        return plain.substring(0, Math.min(plain.length(), MAX_NAME_LETTERS));
    }
}
