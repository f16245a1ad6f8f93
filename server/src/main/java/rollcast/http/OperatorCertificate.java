package rollcast.http;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;

/** The certificate in {@code tls-certificate} and {@code tls-key}, read again whenever those files change. */
final class OperatorCertificate {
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

    /** The pair in the files. While they cannot be used, every call reads them again, since new rights change no time. */
    synchronized CertifiedKey current() throws IOException {
        List<Long> now = modified();
        if (!now.equals(modified)) {
            current = read();
            modified = now;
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
