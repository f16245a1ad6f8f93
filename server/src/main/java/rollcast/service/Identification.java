package rollcast.service;

import java.util.Optional;
import rollcast.find.ModelQuery;
import rollcast.printer.PrinterSettings;
import rollcast.transport.DeviceUri;
import rollcast.transport.LinkSettings;
import rollcast.transport.Transport;
import rollcast.transport.Transports;

/** Asks a printer for what its URI does not say: the speed of its serial line, and its model. */
record Identification(PrintService service) {
    /**
     * The URI, completed with the printer's answers.
     *
     * @param doubtsProfile whether to ask for the model although the URI has one
     */
    DeviceUri completed(DeviceUri uri, boolean doubtsProfile) {
        if (uri.scheme().equals("virtual")) {
            return uri;
        }
        DeviceUri paced =
                uri.settings().has(LinkSettings.BAUD) ? uri : withBaud(uri).orElse(uri);
        return uri.settings().has(PrinterSettings.PROFILE) && !doubtsProfile
                ? paced
                : withProfile(paced).orElse(paced);
    }

    private Optional<DeviceUri> withBaud(DeviceUri uri) {
        for (int baud : LinkSettings.USUAL_BAUDS) {
            DeviceUri tried = uri.with(LinkSettings.BAUD, Integer.toString(baud));
            try (Transport transport = transport(tried)) {
                if (transport.traits().bytesPerSecond() > 0 && ModelQuery.answers(transport)) {
                    return Optional.of(tried);
                }
            }
        }
        return Optional.empty();
    }

    private Optional<DeviceUri> withProfile(DeviceUri uri) {
        try (Transport transport = transport(uri)) {
            return ModelQuery.ask(transport)
                    .flatMap(model -> service.profiles().suggest("", "MDL:" + model))
                    .map(profile -> uri.with(PrinterSettings.PROFILE, profile.id()));
        }
    }

    private Transport transport(DeviceUri uri) {
        return Transports.of(
                uri,
                service.printers().profileFor(uri.settings()),
                service.state().papers());
    }
}
