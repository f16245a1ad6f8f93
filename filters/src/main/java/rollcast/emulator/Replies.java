package rollcast.emulator;

import java.util.Optional;

/** What a healthy printer answers: on line, cover shut, plenty of paper. */
final class Replies {
    private Replies() {}

    /** DLE EOT. Bits 1 and 4 are always set. */
    static byte[] realTimeStatus() {
        return new byte[] {0x12};
    }

    /** GS r. */
    static byte[] sensors() {
        return new byte[] {0};
    }

    /** The frame that follows GS a. */
    static byte[] automaticStatus() {
        return new byte[] {0x10, 0, 0, 0};
    }

    /** GS ( H function 48 gives back its four-byte id. Other functions get no answer. */
    static Optional<byte[]> processId(byte[] request) {
        if (request.length != 6 || request[0] != 48 || request[1] != 48) {
            return Optional.empty();
        }
        return Optional.of(new byte[] {0x37, 0x22, request[2], request[3], request[4], request[5], 0});
    }
}
