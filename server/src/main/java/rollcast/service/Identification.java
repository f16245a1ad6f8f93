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
        boolean asksModel = doubtsProfile || !uri.settings().has(PrinterSettings.PROFILE);
        Optional<DeviceUri> understood = lacksBaud(uri) ? withBaud(uri) : Optional.of(uri);
        return understood
                .map(found -> asksModel ? withProfile(found).orElse(found) : found)
                .orElse(uri);
    }

    private boolean lacksBaud(DeviceUri uri) {
        try (Transport transport = transport(uri)) {
            return transport.traits().bytesPerSecond() > 0 && !uri.settings().has(LinkSettings.BAUD);
        }
    }

    private Optional<DeviceUri> withBaud(DeviceUri uri) {
        for (int baud : LinkSettings.USUAL_BAUDS) {
            DeviceUri tried = uri.with(LinkSettings.BAUD, Integer.toString(baud));
            try (Transport transport = transport(tried)) {
                if (ModelQuery.answers(transport)) {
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
