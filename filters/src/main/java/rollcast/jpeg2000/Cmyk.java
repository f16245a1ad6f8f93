package rollcast.jpeg2000;

import java.awt.color.ColorSpace;

/** Four inks without a profile, for which the JDK has no colour space. */
final class Cmyk extends ColorSpace {
    private static final long serialVersionUID = 1;

    Cmyk() {
        super(TYPE_CMYK, 4);
    }

    @Override
    public float[] toRGB(float[] inks) {
        float white = 1 - inks[3];
        return new float[] {(1 - inks[0]) * white, (1 - inks[1]) * white, (1 - inks[2]) * white};
    }

    @Override
    public float[] fromRGB(float[] rgb) {
        return new float[] {1 - rgb[0], 1 - rgb[1], 1 - rgb[2], 0};
    }

    @Override
    public float[] toCIEXYZ(float[] inks) {
        return getInstance(CS_sRGB).toCIEXYZ(toRGB(inks));
    }

    @Override
    public float[] fromCIEXYZ(float[] xyz) {
        return fromRGB(getInstance(CS_sRGB).fromCIEXYZ(xyz));
    }
}
