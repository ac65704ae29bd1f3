package io.kermes.dataplane.command.geo;

/** One coordinate's range, cut into 2^26 cells. */
record Axis(double min, double max) {
    static final int BITS = 26;
    static final Axis LONGITUDE = new Axis(-180, 180);
    /** As far as the Web Mercator projection goes. */
    static final Axis LATITUDE = new Axis(-85.05112878, 85.05112878);
    /** What geohash strings use. */
    static final Axis FULL_LATITUDE = new Axis(-90, 90);

    private static final double CELLS = 1 << BITS;

    boolean contains(double degrees) {
        return degrees >= min && degrees <= max;
    }

    /** The very end of the range is one cell beyond the last, as it is in Redis's scores. */
    long cellOf(double degrees) {
        return (long) Math.floor((degrees - min) / (max - min) * CELLS);
    }

    double middleOf(long cell) {
        double low = min + (double) cell / CELLS * (max - min);
        double high = min + (double) (cell + 1) / CELLS * (max - min);
        return Math.clamp((low + high) / 2, min, max);
    }
}
