package rollcast.jpeg2000;

import java.io.IOException;

/** Samples from top to bottom, so that no whole plane is ever held. A float is exact for any 16-bit image. */
interface Rows {
    /** The row is only lent: it must not be changed, and lasts until the next call. */
    float[] next() throws IOException;
}
