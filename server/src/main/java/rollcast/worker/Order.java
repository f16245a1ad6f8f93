package rollcast.worker;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import rollcast.document.Source;
import rollcast.profile.Profile;
import rollcast.setting.Settings;

/**
 * What the server asks of the render worker.
 *
 * @param asPicture whether the output is a PNG of the paper, and not a printout
 */
record Order(List<Source> documents, Profile profile, Settings settings, Path output, boolean asPicture) {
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
        out.writeBoolean(asPicture);
        out.flush();
    }

    static Order read(DataInputStream in) throws IOException {
        List<Source> documents = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            documents.add(new Source(Path.of(in.readUTF()), in.readUTF(), in.readUTF()));
        }
        return new Order(
                documents,
                new Profile(in.readUTF(), Settings.fromQuery(in.readUTF())),
                Settings.fromQuery(in.readUTF()),
                Path.of(in.readUTF()),
                in.readBoolean());
    }
}
