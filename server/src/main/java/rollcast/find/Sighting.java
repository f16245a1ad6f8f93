package rollcast.find;

import java.net.InetSocketAddress;
import java.util.Optional;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.transport.HardwareAddress;

/**
 * What one method of searching has learnt of a printer. What is not known is empty.
 *
 * @param problem why Rollcast cannot print to it
 */
record Sighting(
        InetSocketAddress address, String make, String model, Message problem, Optional<HardwareAddress> hardware) {
    static final Message NO_RECEIPT_PRINTER = MessageCode.NOT_A_RECEIPT_PRINTER.with();

    private static final int MAX_NAME_LETTERS = 60;

    /** The device chooses these words, and they go to a terminal. */
    Sighting {
        make = tidy(make);
        model = tidy(model);
    }

    Sighting(InetSocketAddress address, String make, String model, Message problem) {
        this(address, make, model, problem, Optional.empty());
    }

    /** With that hardware address, if there is one. */
    Sighting withHardware(Optional<HardwareAddress> seen) {
        return new Sighting(address, make, model, problem, seen.or(this::hardware));
    }

    String name() {
        return (model.regionMatches(true, 0, make, 0, make.length()) ? model : make + " " + model).strip();
    }

    /** This one, with what only the other knows. */
    Sighting with(Sighting other) {
        Sighting named = model.isEmpty() && !other.name().isEmpty() ? other : this;
        return new Sighting(
                address,
                named.make,
                named.model,
                problem.isEmpty() ? other.problem : problem,
                hardware.or(other::hardware));
    }

    private static String tidy(String words) {
        String plain = words.replaceAll("[\\p{C};]", " ").strip();
        return plain.substring(0, Math.min(plain.length(), MAX_NAME_LETTERS));
    }
}
