package rollcast.document.image;

/** How many pixels a picture says that it has to the inch. */
record Density(double dpiX, double dpiY) {
    static final double CM_PER_INCH = 2.54;
    static final double METRES_PER_INCH = 0.0254;

    /** Stands for a density that is missing, too. */
    static final Density SCREEN = new Density(96, 96);

    /** Cameras and screenshots say 72 or 96 and mean nothing by it. A fax, at 204 x 98, means it. */
    boolean isBelievable() {
        double finer = Math.max(dpiX, dpiY);
        return finer > 99 && finer < 2401 && finer < 3 * Math.min(dpiX, dpiY);
    }

    Density or(Density other) {
        return isBelievable() ? this : other;
    }

    Density times(double factor) {
        return new Density(dpiX * factor, dpiY * factor);
    }
}
