package rollcast.transport.file;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.setting.SettingException;
import rollcast.transport.DeviceFiles;
import rollcast.transport.DeviceUri;
import rollcast.transport.Link;
import rollcast.transport.LinkException;
import rollcast.transport.Traits;
import rollcast.transport.Transport;

/** A printer device such as /dev/usb/lp0, or a plain file that collects what a printer would get. */
public final class FileTransport implements Transport {
    private static final Pattern TERMINAL = Pattern.compile("(tty|pts/|ptmx|rfcomm|cu\\.|serial|console).*");
    private static final int MAX_SYMLINKS = 8;

    private final Path path;
    private final Path dev;

    FileTransport(Path path, Path dev) {
        this.path = path;
        this.dev = dev;
    }

    public static Transport of(DeviceUri uri) {
        FileTransport transport = new FileTransport(DeviceFiles.path(uri, "file:/dev/usb/lp0"), Path.of("/dev"));
        if (transport.isTerminal(transport.path.normalize())) {
            throw new SettingException(transport.useSerial());
        }
        return transport;
    }

    @Override
    public Traits traits() {
        return new Traits(isDevice(target()) ? Traits.Medium.USB : Traits.Medium.PLAIN_FILE, true, 0);
    }

    @Override
    public Link open() throws IOException {
        Path target = target();
        if (isTerminal(target)) {
            throw new LinkException(useSerial());
        }
        boolean device = isDevice(target);
        if (device && Files.notExists(target)) {
            throw new LinkException(DeviceFiles.missing(path));
        }
        if (device && !Files.exists(target)) {
            throw new LinkException(DeviceFiles.forbidden(path));
        }
        if (device ? !DeviceFiles.isCharacterDevice(target) : Files.exists(target) && !Files.isRegularFile(target)) {
            throw new LinkException(
                    (device ? MessageCode.NOT_A_PRINTER_DEVICE : MessageCode.NOT_A_PLAIN_FILE).with(path));
        }
        return device ? DeviceLink.open(target) : openPlain(target);
    }

    private Link openPlain(Path target) throws IOException {
        try {
            return new PlainFileLink(target);
        } catch (NoSuchFileException e) {
            throw new LinkException(MessageCode.FOLDER_MISSING.with(String.valueOf(target.getParent())), e);
        } catch (AccessDeniedException e) {
            throw new LinkException(MessageCode.FILE_FORBIDDEN.with(path), e);
        } catch (FileSystemException e) {
            throw new LinkException(MessageCode.FILE_UNWRITABLE.with(path, String.valueOf(e.getReason())), e);
        }
    }

    private boolean isDevice(Path target) {
        return target.startsWith(dev) || DeviceFiles.isCharacterDevice(target);
    }

    /** Opened as a file, a terminal turns 0A into 0D 0A and echoes the printer's status back to it. */
    private boolean isTerminal(Path target) {
        return target.startsWith(dev)
                && TERMINAL.matcher(dev.relativize(target).toString()).matches();
    }

    private Message useSerial() {
        return MessageCode.IS_A_SERIAL_PORT.with(path);
    }

    private Path target() {
        return resolve(path, MAX_SYMLINKS);
    }

    /** Like toRealPath, but also follows a symlink to a printer that is unplugged. */
    private static Path resolve(Path path, int symlinksLeft) {
        Path parent = path.getParent();
        if (parent == null) {
            return path;
        }
        Path here = resolve(parent, symlinksLeft).resolve(path.getFileName()).normalize();
        try {
            return symlinksLeft > 0 && Files.isSymbolicLink(here)
                    ? resolve(here.resolveSibling(Files.readSymbolicLink(here)), symlinksLeft - 1)
                    : here;
        } catch (IOException e) {
            return here;
        }
    }
}
