package rollcast.printer;

import java.util.Arrays;
import java.util.List;
import rollcast.document.Format;
import rollcast.profile.Profile;

/** What clients know a printer by. IPP and DNS-SD must say the same. */
public record Identity(Printer printer) {
    public static final List<String> KINDS = List.of("document", "receipt", "roll");

    /** The formats that can be named in a request, without octet-stream. */
    public static List<String> formats() {
        return Arrays.stream(Format.values()).map(Format::mediaType).toList();
    }

    /** The name that print dialogs show. */
    public String displayName() {
        String info = printer.settings().get(PrinterSettings.INFO).strip();
        return info.isEmpty() ? printer.name() : info;
    }

    public String location() {
        return printer.settings().get(PrinterSettings.LOCATION);
    }

    public String makeAndModel() {
        return printer.profile().make() + " " + printer.profile().model();
    }

    /** Without the leading slash, as DNS-SD's {@code rp} has it. */
    public String ippPath() {
        return "ipp/print/" + printer.name();
    }

    /** Without the leading slash. */
    public String webPath() {
        return "printers/" + printer.name();
    }

    public boolean cuts() {
        return printer.profile().cutter() != Profile.Cutter.NONE;
    }

    /** Apple raster: 8-bit grey, copies, sources, media types, face down, qualities, finishings and resolution. */
    public List<String> urf() {
        return List.of(
                "V1.4",
                "W8",
                "CP1",
                "IS0-9",
                "MT1",
                "OB10",
                "PQ3-4-5",
                cuts() ? "FN3-11-60-63" : "FN3",
                "RS" + printer.profile().dpiAcross());
    }
}
