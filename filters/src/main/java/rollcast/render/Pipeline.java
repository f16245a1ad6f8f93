package rollcast.render;

import java.io.IOException;
import java.util.List;
import rollcast.document.DocumentException;
import rollcast.document.Source;
import rollcast.language.Printout;
import rollcast.profile.Profile;
import rollcast.setting.Settings;

/** Takes the documents of one job through layout, halftone and the printer's language. */
public final class Pipeline {
    private Pipeline() {}

    @SuppressWarnings("DoNotCallSuggester")
    public static Printout render(List<Source> documents, Profile profile, Settings settings)
            throws DocumentException, IOException {
        throw new UnsupportedOperationException();
    }
}
