package rollcast.access;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.Map;
import rollcast.setting.PrintSettings;
import rollcast.spool.Job;

/** The sender of a request, and what they may do. */
public record Visitor(InetAddress address, Role role) {
    /** A job may not open the till, or lift the printer's limit on paper, for just anyone. */
    private static final Map<String, Role> GUARDED_SETTINGS =
            Map.of(PrintSettings.DRAWER.name(), Role.PRINT, PrintSettings.MAX_LENGTH_MM.name(), Role.ADMIN);

    public Visitor(InetAddress address, boolean isAdmin) {
        this(address, isAdmin ? Role.ADMIN : Role.GUEST);
    }

    public boolean isAdmin() {
        return role == Role.ADMIN;
    }

    /**
     * The host that jobs record as their source. A local client may use 127.0.0.1 or ::1; any other address is its own
     * choice.
     */
    public String host() {
        boolean isUsualLoopback = address.isLoopbackAddress()
                && (address instanceof Inet6Address || address.getHostAddress().equals("127.0.0.1"));
        return isUsualLoopback ? "localhost" : address.getHostAddress();
    }

    public boolean maySet(String setting) {
        return role.includes(GUARDED_SETTINGS.getOrDefault(setting, Role.GUEST));
    }

    /** A user's name is only a claim, so the host must match too. */
    public boolean owns(Job job, String user) {
        return job.ticket().host().equals(host()) && job.ticket().user().equals(user);
    }

    public boolean mayManage(Job job, String user) {
        return isAdmin() || owns(job, user);
    }
}
