package rollcast.http;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The certificate in {@code tls-certificate} and {@code tls-key}, read again whenever those files change. */
final class OperatorCertificate {
    private static final Logger LOG = LoggerFactory.getLogger(OperatorCertificate.class);

    private final Path chainFile;
    private final Path keyFile;
    private List<Long> modified;
    private CertifiedKey current;

    OperatorCertificate(Path chainFile, Path keyFile) throws IOException {
        this.chainFile = chainFile;
        this.keyFile = keyFile;
        modified = modified();
        current = read();
    }

    /** The last sound pair. A renewal replaces one file after the other, so for a moment they do not match. */
    synchronized CertifiedKey current() {
        List<Long> now = modified();
        if (!now.equals(modified)) {
            modified = now;
            try {
                current = read();
            } catch (IOException e) {
                LOG.warn("The certificate's files have changed, but the earlier one stays in use: {}", e.getMessage());
            }
        }
        return current;
    }

    private CertifiedKey read() throws IOException {
        CertifiedKey key = CertifiedKey.read(chainFile, keyFile);
        try {
            key.keyStore();
        } catch (GeneralSecurityException e) {
            throw new IOException("each certificate in " + chainFile + " must be followed by that of its issuer", e);
        }
        return key;
    }

    private List<Long> modified() {
        return List.of(chainFile.toFile().lastModified(), keyFile.toFile().lastModified());
    }
}
