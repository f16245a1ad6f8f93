package rollcast.cli;

import rollcast.setting.SettingException;

/** The rules of {@code --port}. */
final class Ports {
    static final int DEFAULT = 8631;
    private static final int MAX = 65_535;

    private Ports() {}

    static void requireValid(int port) {
        if (port < 0 || port > MAX) {
            throw new SettingException("--port must be 0 to " + MAX + ", not " + port);
        }
    }
}
