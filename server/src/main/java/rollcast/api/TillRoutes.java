package rollcast.api;

import static rollcast.api.Route.admin;

import java.io.IOException;
import java.util.List;
import rollcast.access.Role;
import rollcast.http.Answer;
import rollcast.http.Problem;
import rollcast.message.MessageCode;
import rollcast.picture.Bitmap;
import rollcast.picture.Png;
import rollcast.printer.Printer;
import rollcast.render.Signals;
import rollcast.service.PrintService;
import rollcast.setting.Settings;
import rollcast.setting.TillSettings;
import rollcast.spool.Refusal;

/** The routes for a printer's logo and its beep. */
record TillRoutes(PrintService service) {
    List<Route> all() {
        return List.of(
                admin("GET", "/printers/{name}/logo", this::logo),
                Route.waiting("PUT", "/printers/{name}/logo", Role.ADMIN, this::putLogo),
                admin("DELETE", "/printers/{name}/logo", this::removeLogo),
                admin("POST", "/printers/{name}/beep", this::beep));
    }

    private Answer logo(Call call) throws IOException, Problem, Refusal {
        Bitmap dots = service.spool()
                .logos()
                .of(printer(call))
                .orElseThrow(() -> new Problem(404, MessageCode.NO_LOGO.with()));
        return Answer.of("image/png", Png.of(dots.toImage()));
    }

    /** Sets the logo. The picture's format is detected from its first bytes. */
    private StepResult putLogo(Call call) throws IOException, Refusal {
        Printer printer = printer(call);
        return StepResult.after(
                service.spool()
                        .intake()
                        .borrow(
                                call.body(),
                                "application/octet-stream",
                                "",
                                picture -> service.renderer().makeLogo(picture, printer)),
                made -> new StepResult.Ready(Answer.DONE));
    }

    private Answer removeLogo(Call call) throws Refusal {
        service.spool().logos().remove(printer(call));
        return Answer.DONE;
    }

    /** Beeps. The query may name a way to beep, so that it can be tried before it is set. */
    private Answer beep(Call call) throws Problem, Refusal {
        Printer printer = printer(call);
        Settings asked = new Settings(call.query()).checked(List.of(TillSettings.BEEP));
        Signals signals = new Signals(printer.profile(), asked.over(printer.settings()));
        if (signals.beep().isEmpty()) {
            throw new Problem(409, signals.whyNoBeep());
        } else if (service.devices().state(printer).isStopped()) {
            throw new Problem(409, MessageCode.BEEP_PRINTER_STOPPED.with());
        }
        service.devices().send(printer, signals.beep());
        return Answer.DONE;
    }

    private Printer printer(Call call) throws Refusal {
        return service.printer(call.part(0));
    }
}
