package rollcast.worker;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.LoggerFactory;
import rollcast.document.DocumentException;
import rollcast.document.Source;
import rollcast.emulator.Printed;
import rollcast.language.Printout;
import rollcast.message.MessageCode;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.render.Logo;
import rollcast.render.Pipeline;
import rollcast.render.RawJob;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;

/** What the server asks of the render worker. */
record RenderRequest(List<Source> documents, Profile profile, Settings settings, Path output, Kind kind) {
    enum Kind {
        PRINTOUT,
        /** A printout, but only of a raw job that needs no drawing. */
        PLAIN_PRINTOUT,
        /** A PNG of the paper. */
        PREVIEW,
        /** The dots of a logo. */
        LOGO
    }

    private interface Content {
        void write(DataOutputStream out) throws IOException;
    }

    /** A class or a native library that does not load is no fault of the document's, so that error is let through. */
    RenderResult render() {
        try {
            if (kind == Kind.LOGO) {
                Bitmap dots = Logo.from(documents.get(0), profile, settings);
                return store(out -> Logo.write(dots, out), new RenderResult.Rendered(0, "", List.of()));
            }
            return kind == Kind.PLAIN_PRINTOUT
                    ? RawJob.withoutDrawing(documents, profile, settings)
                            .map(this::store)
                            .orElseGet(RenderResult.Withdrawn::new)
                    : store(Pipeline.render(documents, profile, settings));
        } catch (DocumentException e) {
            return new RenderResult.Rejected(e.problem(), e.message());
        } catch (IOException | RuntimeException | StackOverflowError e) {
            LoggerFactory.getLogger(RenderRequest.class).warn("A document could not be rendered", e);
            return new RenderResult.Rejected(DocumentException.Problem.BROKEN, MessageCode.DOCUMENT_UNREADABLE.with(e));
        }
    }

    private RenderResult store(Printout printout) {
        Content preview = out -> out.write(rollcast.emulator.Preview.png(
                Printed.decode(profile, printout.bytes(), settings.get(PrintSettings.CODE_PAGE)), profile.dots()));
        return store(
                kind == Kind.PREVIEW ? preview : printout::write,
                new RenderResult.Rendered(
                        (int) Math.round(profile.mm(printout.rows())),
                        printout.layout(),
                        List.copyOf(printout.warningMessages())));
    }

    private RenderResult store(Content content, RenderResult.Rendered result) {
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(output)))) {
            content.write(out);
        } catch (IOException e) {
            LoggerFactory.getLogger(RenderRequest.class).warn("A printout could not be stored: {}", e.toString());
            return new RenderResult.Postponed(MessageCode.CANNOT_STORE_PRINTOUT.with());
        }
        return result;
    }

    void write(DataOutputStream out) throws IOException {
        out.writeInt(documents.size());
        for (Source document : documents) {
            out.writeUTF(document.file().toString());
            out.writeUTF(document.mediaType());
            out.writeUTF(document.password());
        }
        out.writeUTF(profile.id());
        out.writeUTF(profile.facts().toQuery());
        out.writeUTF(settings.toQuery());
        out.writeUTF(output.toString());
        out.writeUTF(kind.name());
        out.flush();
    }

    static RenderRequest read(DataInputStream in) throws IOException {
        List<Source> documents = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            documents.add(new Source(Path.of(in.readUTF()), in.readUTF(), in.readUTF()));
        }
        return new RenderRequest(
                documents,
                new Profile(in.readUTF(), Settings.fromQuery(in.readUTF())),
                Settings.fromQuery(in.readUTF()),
                Path.of(in.readUTF()),
                Kind.valueOf(in.readUTF()));
    }
}
