package rollcast.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;

/** One block of a PEM file (RFC 7468). */
record Pem(String label, String body) {
    private static final Pattern BLOCK = Pattern.compile("-----BEGIN ([A-Z0-9 ]+)-----(.*?)-----END ", Pattern.DOTALL);
    private static final int MAX_FILE_BYTES = 1 << 20;

    static Pem of(String label, byte[] der) {
        return new Pem(label, Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der));
    }

    static List<Pem> read(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + " is a folder, not a PEM file");
        }
        try (var in = Files.newInputStream(file)) {
            return BLOCK.matcher(new String(in.readNBytes(MAX_FILE_BYTES), ISO_8859_1))
                    .results()
                    .map(block -> new Pem(block.group(1), block.group(2)))
                    .toList();
        }
    }

    /** PKCS#8 says so in the label, and OpenSSL's older forms in a header. */
    boolean encrypted() {
        return label.startsWith("ENCRYPTED") || body.contains("Proc-Type:");
    }

    byte[] der() {
        return Base64.getMimeDecoder().decode(body);
    }

    String text() {
        return "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n";
    }
}
