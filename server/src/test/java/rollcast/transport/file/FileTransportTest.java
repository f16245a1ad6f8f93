package rollcast.transport.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import rollcast.transport.DeviceFiles;
import rollcast.transport.DeviceUri;
import rollcast.transport.Link;
import rollcast.transport.LinkContract;
import rollcast.transport.Traits;
import rollcast.transport.Transport;

@Timeout(120)
class FileTransportTest {
    @TempDir
    Path folder;

    @Test
    void aPlainFileIsAppendedToAndNeverAnswers() throws Exception {
        Path file = folder.resolve("till one.bin");
        Transport transport = FileTransport.of(DeviceUri.parse("file://" + file));
        assertThat(transport.traits().medium()).isEqualTo(Traits.Medium.PLAIN_FILE);
        byte[] data = LinkContract.pattern(512);
        for (int start = 0; start < data.length; start += 256) {
            Link link = transport.open();
            Future<Integer> reader = LinkContract.reading(link);
            link.write(Arrays.copyOfRange(data, start, start + 256));
            link.drain();
            assertThat(reader.isDone()).isFalse();
            link.close();
            assertThat(reader.get()).isEqualTo(-1);
            assertThatThrownBy(() -> link.write(data)).isInstanceOf(IOException.class);
        }
        assertThat(file).hasBinaryContent(data);
    }

    @Test
    void anUnpluggedPrinterDoesNotBecomeAFile() throws IOException {
        Path dev = Files.createDirectory(folder.toRealPath().resolve("dev"));
        Path printer = dev.resolve("lp0");
        Path alias = Files.createSymbolicLink(folder.resolve("alias"), Path.of("dev/lp0"));
        for (Path path : List.of(printer, alias)) {
            Transport transport = new FileTransport(path, dev);
            assertThat(transport.traits().medium()).isEqualTo(Traits.Medium.USB);
            assertThatThrownBy(transport::open).hasMessageStartingWith("There is no " + path);
        }
        assertThatThrownBy(() -> DeviceLink.open(printer)).hasMessageStartingWith("There is no ");
        assertThat(dev).isEmptyDirectory();
        Files.writeString(printer, "left by echo");
        assertThatThrownBy(new FileTransport(printer, dev)::open).hasMessageEndingWith("is not a printer device");
    }

    @Test
    void saysWhyAFileDoesNotOpen() {
        assertThatThrownBy(FileTransport.of(DeviceUri.parse("file:" + folder + "/no/file"))::open)
                .hasMessageStartingWith("There is no folder ");
        assertThatThrownBy(FileTransport.of(DeviceUri.parse("file:" + folder))::open)
                .hasMessageEndingWith("is not a plain file");
        assertThatThrownBy(() -> FileTransport.of(DeviceUri.parse("file:out.bin")))
                .hasMessageContaining("needs a full path");
    }

    @Test
    void aRefusalNamesTheGroupOnlyIfJoiningItWouldHelp() throws IOException {
        Path node = Files.createFile(folder.resolve("node"));
        Files.setPosixFilePermissions(node, PosixFilePermissions.fromString("rw-------"));
        assertThat(DeviceFiles.forbidden(node).text()).contains("udev rule");
        Files.setPosixFilePermissions(node, PosixFilePermissions.fromString("rw-rw----"));
        if (Files.getAttribute(node, "unix:gid").equals(0)) {
            Files.setAttribute(node, "unix:gid", 7);
        }
        String group =
                Files.readAttributes(node, PosixFileAttributes.class).group().getName();
        assertThat(DeviceFiles.forbidden(node).text()).contains("to the group " + group);
    }
}
