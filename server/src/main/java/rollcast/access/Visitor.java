package rollcast.access;

import java.net.InetAddress;
import java.util.List;
import rollcast.setting.PrintSettings;
import rollcast.setting.Setting;
import rollcast.spool.Job;

/** Whoever is at a front door, and what they may do. */
public record Visitor(InetAddress address, boolean isAdmin) {
    /** A job may not open the till, or lift the printer's limit on paper, for just anyone. */
    private static final List<Setting<?>> ADMIN_SETTINGS = List.of(PrintSettings.DRAWER, PrintSettings.MAX_LENGTH_MM);

    /** How jobs record where they came from. A local client may use either loopback address. */
    public String host() {
        return address.isLoopbackAddress() ? "localhost" : address.getHostAddress();
    }

    public boolean maySet(String setting) {
        return isAdmin || ADMIN_SETTINGS.stream().noneMatch(each -> each.name().equals(setting));
    }

    /** A user's name is only a claim, so the host must match too. */
    public boolean owns(Job job, String user) {
        return job.ticket().host().equals(host()) && job.ticket().user().equals(user);
    }

    public boolean mayManage(Job job, String user) {
        return isAdmin || owns(job, user);
    }
}
