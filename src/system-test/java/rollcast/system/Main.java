package rollcast.system;

import static rollcast.system.UsbScenarios.LIBUSB;
import static rollcast.system.UsbScenarios.USBLP;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the named scenarios, or all, in the folder that src/system-test/run has prepared. */
public final class Main {
    private interface Scenario {
        void run(Bench bench) throws Exception;
    }

    private Main() {}

    private static Map<String, Scenario> scenarios() {
        Map<String, Scenario> all = new LinkedHashMap<>();
        all.put("arm64", bench -> ArmScenario.run(bench, "arm64"));
        all.put("armhf", bench -> ArmScenario.run(bench, "armhf"));
        all.put("install", ServiceScenarios::install);
        all.put("paper-out-libusb", bench -> UsbScenarios.paperOut(bench, LIBUSB));
        all.put("paper-out-usblp", bench -> UsbScenarios.paperOut(bench, USBLP));
        all.put("replug-libusb", bench -> UsbScenarios.replug(bench, LIBUSB));
        all.put("replug-usblp", bench -> UsbScenarios.replug(bench, USBLP));
        all.put("blocked-libusb", bench -> UsbScenarios.blockedWrite(bench, LIBUSB));
        all.put("blocked-usblp", bench -> UsbScenarios.blockedWrite(bench, USBLP));
        all.put("one-way-libusb", bench -> UsbScenarios.oneWay(bench, LIBUSB));
        all.put("one-way-usblp", bench -> UsbScenarios.oneWay(bench, USBLP));
        all.put("port-status", UsbScenarios::portStatus);
        all.put("twins", UsbScenarios::twins);
        all.put("vendor-class", UsbScenarios::vendorClass);
        all.put("serial", SerialScenario::run);
        all.put("crash", ServiceScenarios::crash);
        all.put("power-cut", ServiceScenarios::powerCut);
        all.put("upgrade", ServiceScenarios::upgrade);
        all.put("java-update", ServiceScenarios::javaUpdate);
        return all;
    }

    public static void main(String[] arguments) {
        Map<String, Scenario> all = scenarios();
        List<String> names = arguments.length == 0 ? List.copyOf(all.keySet()) : List.of(arguments);
        if (!all.keySet().containsAll(names)) {
            System.err.println("The scenarios are: " + String.join(" ", all.keySet()));
            System.exit(2);
        }
        Guest guest = new Guest();
        int failed = 0;
        for (String name : names) {
            failed += passes(name, all.get(name), guest) ? 0 : 1;
        }
        System.out.printf("%d passed, %d failed%n", names.size() - failed, failed);
        System.exit(failed == 0 ? 0 : 1);
    }

    private static boolean passes(String name, Scenario scenario, Guest guest) {
        Instant start = Instant.now();
        System.out.printf("%-18s", name);
        try (Bench bench = new Bench(guest, Path.of("run", name))) {
            scenario.run(bench);
        } catch (Exception | AssertionError e) {
            System.out.println("FAILED");
            e.printStackTrace(System.out);
            return false;
        }
        System.out.printf(
                "passed in %d s%n", Duration.between(start, Instant.now()).toSeconds());
        return true;
    }
}
