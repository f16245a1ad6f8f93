package rollcast.system;

/** The package's launcher, unpacked on the host. */
final class Launcher {
    private Launcher() {}

    static ProcessBuilder of(String... arguments) {
        ProcessBuilder launcher = new ProcessBuilder(arguments);
        launcher.command().add(0, "run/package/usr/share/rollcast/rollcast");
        // In a folder that is missing, no time is spent on making one.
        launcher.environment().put("ROLLCAST_ARCHIVE", "missing/rollcast.jsa");
        return launcher;
    }
}
