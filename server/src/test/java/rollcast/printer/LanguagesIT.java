package rollcast.printer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Types;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.emulator.Event;
import rollcast.emulator.Receipt;
import rollcast.picture.Png;
import rollcast.server.PrintServer;
import rollcast.testing.ApiClient;
import rollcast.testing.Bench;
import rollcast.testing.Receiver;
import rollcast.testing.Servers;
import rollcast.testing.Tools;

class LanguagesIT {
    @TempDir
    Path folder;

    @Test
    void paperAndNoticesFollowThePrinterIppItsRequestAndTheApiStaysEnglish() throws Exception {
        Path state = folder.resolve("state");
        try (Receiver phone = new Receiver();
                Bench grill = new Bench("socket generic-80");
                Bench bar = new Bench("socket generic-58");
                PrintServer server = Servers.start(state)) {
            ApiClient admin = ApiClient.admin(server.port(), state).with("Accept-Language", "de");
            bar.plugInto(server, "language=de");
            grill.printer.inject(Event.PAPER_OUT);
            grill.plugInto(
                    server,
                    "language=es",
                    "info=Grill",
                    "notify=" + phone.url("shop"),
                    "fallback=" + bar.name,
                    "fallback-after=1s");

            grill.client.completed(grill.client.print("Soup".getBytes(UTF_8)));
            admin.send("POST", "printers/" + bar.name + "/test-page?wait=true&timeout=200", "");

            assertThat(read(bar.tray.get(0))).contains("UMGELEITET", "von Grill", "Soup");
            assertThat(read(bar.tray.get(1))).contains("Breite");
            phone.await("Sin papel");
            assertThat(admin.get("printers/" + grill.name).field("message")).startsWith("Out of paper");

            IppPacket reply = grill.client.send(
                    grill.client.request(Operation.getPrinterAttributes, Types.attributesNaturalLanguage.of("zh-cn")));
            AttributeGroup printer = reply.get(Tag.printerAttributes);
            assertThat(reply.getString(Tag.operationAttributes, Types.attributesNaturalLanguage))
                    .isEqualTo("zh");
            assertThat(printer.getString(Types.printerStateMessage)).startsWith("缺纸");
            assertThat(admin.get(printer.getValue(Types.printerStringsUri).getPath())
                            .text())
                    .contains("卷纸 80 x");
            assertThat(grill.client.printer().getString(Types.printerStateMessage))
                    .startsWith("Out of paper");
        }
    }

    private String read(Receipt receipt) throws IOException {
        Path picture =
                Files.write(folder.resolve("paper.png"), Png.of(receipt.paper().toImage()));
        return Tools.run(Tools.require("tesseract"), picture, "-", "--psm", "6", "--dpi", "203");
    }
}
