package rollcast.store;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import rollcast.setting.RenderLimits;
import rollcast.setting.Setting;

/** The settings of the server as a whole, given with {@code serve -o}. */
public final class ServerSettings {
    private ServerSettings() {}

    public enum Responder {
        AUTO,
        AVAHI,
        JMDNS,
        NONE
    }

    public enum Announce {
        ALL,
        PLAIN
    }

    public static final Setting<Integer> MAX_DOCUMENT_MB =
            Setting.integer("max-document-mb", 256, 1, 4096, "The largest document, after decompression.");
    public static final Setting<Integer> OPEN_JOB_SECONDS =
            Setting.integer("open-job-seconds", 120, 1, 3600, "How long a job waits for its next document.");
    public static final Setting<Integer> RENDER_SECONDS =
            Setting.integer("render-seconds", 120, 1, 3600, "How long one job may take to render.");
    public static final Setting<Integer> RENDER_HEAP_MB =
            Setting.integer("render-heap-mb", 192, 32, 8192, "How much memory one job may take to render.");
    public static final Setting<Integer> CONNECTIONS_PER_HOST =
            Setting.integer("connections-per-host", 200, 1, 10_000, "How many connections one host may hold open.");
    public static final Setting<Integer> MAX_QUEUED_JOBS = Setting.integer(
            "max-queued-jobs", 20_000, 1, 1_000_000, "How many jobs may wait, on all printers together.");
    public static final Setting<Integer> MAX_SPOOL_MB =
            Setting.integer("max-spool-mb", 2048, 1, 1_000_000, "How much room all stored documents may take.");
    public static final Setting<Integer> DISK_RESERVE_MB =
            Setting.integer("disk-reserve-mb", 64, 0, 1_000_000, "How much of the disk new jobs must leave free.");
    public static final Setting<Integer> MAX_IPP_KB =
            Setting.integer("max-ipp-kb", 256, 1, 4096, "The most that the attributes of an IPP request may take.");
    public static final Setting<Integer> MAX_IPP_VALUES =
            Setting.integer("max-ipp-values", 5000, 20, 100_000, "How many values an IPP request may have.");
    public static final Setting<Integer> MAX_IPP_DEPTH =
            Setting.integer("max-ipp-depth", 8, 2, 64, "How deep the collections of an IPP request may nest.");
    public static final Setting<Duration> IPP_LINGER = Setting.duration(
            "ipp-linger",
            "3s",
            "How long an ended job shows as processing to its IPP sender, so that Android finds it.");
    public static final Setting<Integer> IDLE_SECONDS =
            Setting.integer("idle-seconds", 60, 1, 3600, "How long an HTTP client may send nothing.");
    public static final Setting<Integer> MIN_UPLOAD_RATE = Setting.integer(
            "min-upload-rate", 500, 1, 10_000_000, "The fewest bytes a second that an upload must keep up.");
    public static final Setting<Duration> KEEP_DOCUMENTS = Setting.duration(
            "keep-documents",
            "24h",
            "How long a job's documents are kept after it has ended, for previews and reprints.");
    public static final Setting<Integer> HISTORY_JOBS =
            Setting.integer("history-jobs", 10_000, 1, 1_000_000, "How many ended jobs are remembered.");
    public static final Setting<String> ALLOW = Setting.text(
            "allow",
            "local",
            "Who may print: ranges such as 192.168.1.0/24, or local for private ranges and this host's subnets.");
    public static final Setting<String> HOST_NAMES =
            Setting.text("host-names", "", "Public DNS names by which browsers may reach this server.");
    public static final Setting<String> CORS_ORIGINS = Setting.text(
            "cors-origins", "", "The origins of web pages that may use the API, such as https://till.example.");
    public static final Setting<Responder> DNSSD = Setting.choice(
            "dnssd", Responder.AUTO, "What announces the printers. With auto, Avahi where it runs and else JmDNS.");
    public static final Setting<Announce> ANNOUNCE = Setting.choice(
            "announce", Announce.ALL, "Whether clients are told of IPP with and without TLS, or of plain IPP only.");
    public static final Setting<String> MOPRIA_CERTIFIED = Setting.text(
            "mopria-certified", "", "The Mopria version to claim, such as 1.3. Rollcast holds no such certification.");
    public static final Setting<String> TLS_CERTIFICATE =
            Setting.text("tls-certificate", "", "A PEM file with your own certificate, followed by its issuers.");
    public static final Setting<String> TLS_KEY =
            Setting.text("tls-key", "", "A PEM file with the private key of that certificate.");

    public static final List<Setting<?>> ALL = List.of(
            MAX_DOCUMENT_MB,
            OPEN_JOB_SECONDS,
            RENDER_SECONDS,
            RENDER_HEAP_MB,
            CONNECTIONS_PER_HOST,
            MAX_QUEUED_JOBS,
            MAX_SPOOL_MB,
            DISK_RESERVE_MB,
            MAX_IPP_KB,
            MAX_IPP_VALUES,
            MAX_IPP_DEPTH,
            IPP_LINGER,
            IDLE_SECONDS,
            MIN_UPLOAD_RATE,
            RenderLimits.PAGES,
            RenderLimits.COPIES,
            RenderLimits.PICTURE_MEGAPIXELS,
            RenderLimits.RASTER_MEGAPIXELS,
            KEEP_DOCUMENTS,
            HISTORY_JOBS,
            ALLOW,
            HOST_NAMES,
            CORS_ORIGINS,
            DNSSD,
            ANNOUNCE,
            MOPRIA_CERTIFIED,
            TLS_CERTIFICATE,
            TLS_KEY);

    /** The items of a setting that lists names, with commas or spaces between them, in lower case. */
    public static List<String> items(String list) {
        return Arrays.stream(list.toLowerCase(Locale.ROOT).split("[,\\s]+", -1))
                .filter(item -> !item.isEmpty())
                .toList();
    }
}
