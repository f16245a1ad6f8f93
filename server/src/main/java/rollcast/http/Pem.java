package rollcast.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;

/** One block of a PEM file (RFC 7468). */
public record Pem(String label, String body) {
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

    /** The certificates in a file, of which there must be at least one. A key beside them is ignored. */
    public static List<X509Certificate> certificates(Path file) throws IOException {
        List<X509Certificate> chain = new ArrayList<>();
        try {
            CertificateFactory x509 = CertificateFactory.getInstance("X.509");
            for (Pem block : read(file)) {
                if (block.label().equals("CERTIFICATE")) {
                    chain.add((X509Certificate) x509.generateCertificate(new ByteArrayInputStream(block.der())));
                }
            }
        } catch (CertificateException | IllegalArgumentException e) {
            throw new IOException("a certificate in " + file + " is damaged", e);
        }
        if (chain.isEmpty()) {
            throw new IOException(file + " holds no certificate in PEM form");
        }
        return List.copyOf(chain);
    }

    /** Whether it has a passphrase. PKCS#8 says so in the label, and OpenSSL's older forms in a header. */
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
