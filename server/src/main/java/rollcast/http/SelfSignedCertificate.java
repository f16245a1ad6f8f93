package rollcast.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.store.StateFolder;

/**
 * The certificate that a server makes for itself. Clients pin it, so it is kept for as long as it can be used.
 *
 * <p>A Raspberry Pi has no clock that runs while it is off, so the date may be far out in either direction. A clock
 * that is behind replaces nothing. One that is ahead does, but the replaced certificate is kept, and comes back with
 * the date.
 *
 * @param file holds both key and certificate, so that a power cut cannot part them
 * @param hostNames asked only when a certificate is made
 */
record SelfSignedCertificate(Path file, Supplier<List<String>> hostNames) {
    private static final Logger LOG = LoggerFactory.getLogger(SelfSignedCertificate.class);

    CertifiedKey at(Instant now) throws IOException, GeneralSecurityException {
        if (Files.notExists(file)) {
            Files.deleteIfExists(previous());
            return make(CertificateWriter.newKeys(), now);
        }
        CertifiedKey stored;
        try {
            stored = CertifiedKey.read(file, file);
        } catch (IOException e) {
            if (!Files.isReadable(file)) {
                throw e;
            }
            LOG.warn("Making a new certificate: {}", e.getMessage());
            return make(CertificateWriter.newKeys(), now);
        }
        if (stored.isValidAt(now)) {
            return stored;
        }
        return now.isAfter(stored.expiry()) ? renew(stored, now) : restore(now).orElse(stored);
    }

    /** Renews with the same key, so that a client which pins only that notices nothing. */
    private CertifiedKey renew(CertifiedKey expired, Instant now) throws IOException, GeneralSecurityException {
        LOG.warn("Making a new certificate: the one in {} expired at {}", file, expired.expiry());
        StateFolder.writePrivate(previous(), Files.readString(file, ISO_8859_1));
        KeyPair keys = new KeyPair(expired.chain().get(0).getPublicKey(), expired.key());
        return make(keys.getPrivate().getAlgorithm().equals("EC") ? keys : CertificateWriter.newKeys(), now);
    }

    private Optional<CertifiedKey> restore(Instant now) throws IOException {
        CertifiedKey earlier;
        try {
            earlier = CertifiedKey.read(previous(), previous());
        } catch (IOException none) {
            return Optional.empty();
        }
        if (!earlier.isValidAt(now)) {
            return Optional.empty();
        }
        LOG.warn("The clock has gone back, so the earlier certificate is used again");
        Files.move(previous(), file, ATOMIC_MOVE);
        return Optional.of(earlier);
    }

    private CertifiedKey make(KeyPair keys, Instant now) throws IOException, GeneralSecurityException {
        List<String> names = Stream.concat(hostNames.get().stream(), Stream.of("localhost"))
                .map(name -> name.toLowerCase(Locale.ROOT))
                .filter(name -> name.matches("[\\w-]+(\\.[\\w-]+)*"))
                .distinct()
                .toList();
        List<InetAddress> addresses = NetworkInterface.networkInterfaces()
                .flatMap(NetworkInterface::inetAddresses)
                .distinct()
                .toList();
        // It cannot be earlier than when this program was built, whatever the clock says.
        Instant built = Instant.ofEpochMilli(new File(System.getProperty("java.class.path")).lastModified());
        StateFolder.writePrivate(
                file, CertificateWriter.selfSigned(keys, names, addresses, now.isBefore(built) ? built : now));
        return CertifiedKey.read(file, file);
    }

    private Path previous() {
        return file.resolveSibling(file.getFileName() + ".previous");
    }
}
