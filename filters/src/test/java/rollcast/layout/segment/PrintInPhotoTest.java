package rollcast.layout.segment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import rollcast.picture.Greymap;

class PrintInPhotoTest {
    @Test
    void aPhotoThatIsAllGrainHasNoPrint() {
        Greymap photo = new Greymap(640, 640);
        Random grain = new Random(1);
        for (int at = 0; at < 640 * 640; at++) {
            photo.set(at % 640, at / 640, grain.nextInt(3) == 0 ? 220 : 170);
        }

        assertThat(new PrintInPhoto(photo, 32).cut()).isEmpty();
    }
}
