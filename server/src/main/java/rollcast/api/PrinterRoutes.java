package rollcast.api;

import static rollcast.api.Route.admin;
import static rollcast.api.Route.open;
import static rollcast.api.Route.till;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import rollcast.emulator.Event;
import rollcast.http.Answer;
import rollcast.http.Problem;
import rollcast.message.MessageCode;
import rollcast.notify.Notice;
import rollcast.notify.Webhook;
import rollcast.printer.Printer;
import rollcast.printer.PrinterName;
import rollcast.printer.PrinterSettings;
import rollcast.service.PrintService;
import rollcast.service.PrinterChanges;
import rollcast.service.ProfileView;
import rollcast.service.SettingView;
import rollcast.service.Setup;
import rollcast.setting.Setting;
import rollcast.setting.Settings;
import rollcast.spool.Refusal;
import rollcast.transport.DeviceUri;
import rollcast.transport.TypedAddress;

/** Printers, and what they can be made of. */
record PrinterRoutes(PrintService service, Setup setup, PrinterChanges changes) {
    private static final Setting<Event> EVENT = Setting.choice("event", Event.LOAD, "What happens to the printer.");
    private static final int PAPER_LISTED = 20;

    List<Route> all() {
        return List.of(
                open("GET", "/printers", call -> Answer.json(service.views(call.visitor()))),
                admin("POST", "/printers", this::add),
                open("GET", "/printers/{name}", call -> show(call, printer(call))),
                admin("PATCH", "/printers/{name}", this::update),
                admin("DELETE", "/printers/{name}", this::remove),
                admin("POST", "/printers/{name}/finish-setup", call -> show(call, changes.finishSetup(printer(call)))),
                admin("POST", "/printers/{name}/default", this::makeDefault),
                admin("POST", "/printers/{name}/pause", this::pause),
                admin("POST", "/printers/{name}/resume", this::resume),
                admin("DELETE", "/printers/{name}/proven", this::forget),
                admin("POST", "/printers/{name}/test-notice", this::testNotice),
                till("POST", "/printers/{name}/drawer", this::drawer),
                admin("POST", "/printers/{name}/virtual/{event}", this::inject),
                admin(
                        "GET",
                        "/printers/{name}/paper",
                        call -> Answer.json(service.paper(printer(call)).latest(PAPER_LISTED))),
                admin("GET", "/printers/{name}/paper/{number}", this::paper),
                admin("GET", "/devices", call -> Answer.json(setup.marked(setup.attached()))),
                admin("GET", "/profiles", call -> Answer.json(ProfileView.all(service.profiles()))),
                admin("GET", "/settings", call -> Answer.json(SettingView.all())));
    }

    private Answer add(Call call) throws IOException, Problem, Refusal {
        JsonNode body = call.json("name", "uri", "settings", "identify", "guided", "replaceVirtual");
        PrinterName name = PrinterName.of(Call.text(body, "name"));
        DeviceUri uri = withSettings(name.shownIn(TypedAddress.parse(Call.text(body, "uri"))), body);
        Printer printer = changes.add(change(name, uri, body));
        if (body.path("replaceVirtual").asBoolean()) {
            setup.removePlaceholder();
        }
        return Answer.json(201, service.view(printer, call.visitor()))
                .with("Location", Route.ROOT + "/printers/" + printer.name());
    }

    /** A new {@code uri} changes the address, and only the settings that it names. */
    private Answer update(Call call) throws IOException, Problem, Refusal {
        Printer printer = printer(call);
        JsonNode body = call.json("name", "uri", "settings", "identify", "guided");
        DeviceUri given = body.has("uri") ? TypedAddress.parse(Call.text(body, "uri")) : printer.uri();
        DeviceUri uri =
                new DeviceUri(given.scheme(), given.address(), given.settings().over(printer.settings()));
        PrinterName name = PrinterName.of(body.has("name") ? Call.text(body, "name") : printer.name());
        // The web page has one field for both names.
        boolean hasOneName = body.has("name") && body.path("guided").asBoolean();
        DeviceUri named = hasOneName ? name.shownIn(uri.without(PrinterSettings.INFO)) : name.shownIn(uri, printer);
        return show(call, changes.update(printer, change(name, withSettings(named, body), body)));
    }

    private static PrinterChanges.Change change(PrinterName name, DeviceUri uri, JsonNode body) {
        return new PrinterChanges.Change(
                name.inAddress(),
                uri,
                body.path("identify").asBoolean(),
                body.path("guided").asBoolean());
    }

    /** Null or an empty string puts a setting back to its default. */
    private static DeviceUri withSettings(DeviceUri uri, JsonNode body) throws Problem {
        if (body.has("settings") && !body.get("settings").isObject()) {
            throw new Problem(400, MessageCode.SETTINGS_NOT_AN_OBJECT.with());
        }
        Map<String, String> given = new TreeMap<>(uri.settings().given());
        for (Map.Entry<String, JsonNode> setting : body.path("settings").properties()) {
            JsonNode value = setting.getValue();
            if (value.isContainerNode()) {
                throw new Problem(400, MessageCode.SETTING_NOT_A_SCALAR.with(setting.getKey()));
            } else if (value.isNull() || value.asText().isEmpty()) {
                given.remove(setting.getKey());
            } else {
                given.put(setting.getKey(), value.asText());
            }
        }
        return new DeviceUri(uri.scheme(), uri.address(), new Settings(given));
    }

    private Answer remove(Call call) throws Problem, Refusal {
        service.remove(printer(call), "true".equals(call.query().get("force")));
        return Answer.DONE;
    }

    private Answer makeDefault(Call call) throws Refusal {
        service.printers().makeDefault(printer(call));
        return show(call, printer(call));
    }

    private Answer pause(Call call) throws Refusal {
        service.printers().setPaused(printer(call), true);
        return show(call, printer(call));
    }

    private Answer resume(Call call) throws Refusal {
        service.devices().resume(printer(call));
        return show(call, printer(call));
    }

    private Answer forget(Call call) throws Refusal {
        service.devices().forget(printer(call));
        return show(call, printer(call));
    }

    private Answer testNotice(Call call) throws Problem, Refusal, InterruptedException {
        Printer printer = printer(call);
        try {
            Webhook.of(printer)
                    .orElseThrow(() -> new Problem(409, MessageCode.NO_NOTIFY_ADDRESS.with()))
                    .post(Notice.test(printer));
            service.spool().health().clear(Webhook.healthKey(printer.id()));
            return Answer.DONE;
        } catch (Webhook.Failure failure) {
            throw new Problem(502, failure.message());
        }
    }

    private Answer drawer(Call call) throws Refusal {
        service.openDrawer(printer(call));
        return Answer.DONE;
    }

    private Answer inject(Call call) throws Refusal {
        service.inject(printer(call), EVENT.parse(call.part(1)));
        return Answer.DONE;
    }

    private Answer paper(Call call) throws IOException, Problem, Refusal {
        Path file = service.paper(printer(call))
                .file(call.part(1).matches("\\d{1,9}") ? Integer.parseInt(call.part(1)) : 0);
        if (Files.notExists(file)) {
            throw new Problem(404, MessageCode.NO_SUCH_RECEIPT.with());
        }
        return Answer.of("image/png", Files.readAllBytes(file));
    }

    private Answer show(Call call, Printer printer) {
        return Answer.json(service.view(printer, call.visitor()));
    }

    private Printer printer(Call call) throws Refusal {
        return service.printer(call.part(0));
    }
}
