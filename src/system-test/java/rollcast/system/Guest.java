package rollcast.system;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Debian in QEMU, with no network card. It sees the folder {@link #SHARED} as /mnt. */
final class Guest {
    static final Path SHARED = Path.of("run/shared");

    /** The guest's /dev/ttyS1. */
    static final String UART = "uart";

    private static final List<String> PORTS = List.of("agent", "printer1", "printer2", UART);
    private static final String QEMU = """
            qemu-system-x86_64 -accel tcg -m 1024 -nodefaults -nic none -display none -serial stdio -no-reboot
            -kernel guest/vmlinuz -initrd guest/initrd.img -drive file=run/disk.img,format=raw,if=virtio
            -virtfs local,path=%s,mount_tag=host,security_model=none,readonly=on -device virtio-serial
            """.formatted(SHARED);

    /** On a busy host, the kernel would give up its quick clock and systemd its slow units. */
    private static final String KERNEL_OPTIONS =
            "console=ttyS0 rw panic=-1 mitigations=off tsc=reliable systemd.default_timeout_start_sec=infinity";

    private final ScheduledExecutorService watchdog = Executors.newSingleThreadScheduledExecutor();
    private Process qemu;
    private VirtioPort agent;

    Guest() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::cutPower));
    }

    boolean isOn() {
        return qemu != null && qemu.isAlive();
    }

    void boot(Instant clock) throws Exception {
        List<String> command = new ArrayList<>(List.of(QEMU.split("\\s")));
        command.addAll(List.of("-append", KERNEL_OPTIONS, "-rtc", "base=" + clock.truncatedTo(ChronoUnit.SECONDS)));
        for (String port : PORTS) {
            Files.deleteIfExists(socket(port));
            command.addAll(List.of("-chardev", "socket,server=on,wait=off,id=" + port + ",path=" + socket(port)));
            String device = port.equals(UART) ? "isa-serial,index=1" : "virtserialport,name=" + port;
            command.addAll(List.of("-device", device + ",chardev=" + port));
        }
        qemu = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(Redirect.appendTo(Path.of("run/console.log").toFile()))
                .start();
        Check.until(
                "QEMU to start",
                () -> !isOn() || PORTS.stream().map(Guest::socket).allMatch(Files::exists));
        Check.that(isOn(), "QEMU to run; see run/console.log");
        agent = open("agent");
        run("modprobe dummy_hcd num=2 && modprobe usb_f_fs");
    }

    /** QEMU gets SIGKILL, so whatever the guest has not written to its disk is lost. */
    void cutPower() {
        if (qemu != null) {
            qemu.destroyForcibly().onExit().join();
        }
    }

    VirtioPort open(String port) throws IOException {
        return new VirtioPort(socket(port));
    }

    /** Runs a line in root's shell, which must succeed, and returns its output. */
    String run(String line) throws IOException {
        VirtioPort.Message answer = ask(line);
        Check.that(answer.word().equals("0"), "success of " + line + "\n" + answer.text());
        return answer.text();
    }

    boolean succeeds(String line) throws IOException {
        return ask(line).word().equals("0");
    }

    /** A guest that hangs is switched off, which ends the wait. */
    private VirtioPort.Message ask(String line) throws IOException {
        Future<?> deadline = watchdog.schedule(this::cutPower, Check.TIMEOUT.toSeconds(), TimeUnit.SECONDS);
        try {
            log("# " + line);
            agent.send(line);
            VirtioPort.Message answer = agent.receive();
            log("exit " + answer.word() + ": " + answer.text());
            return answer;
        } finally {
            deadline.cancel(false);
        }
    }

    private static void log(String text) throws IOException {
        Files.writeString(Path.of("run/commands.log"), Instant.now() + " " + text + "\n", CREATE, APPEND);
    }

    static Path socket(String port) {
        return Path.of("run", port + ".socket");
    }
}
