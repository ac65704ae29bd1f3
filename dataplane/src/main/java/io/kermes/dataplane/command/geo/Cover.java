package io.kermes.dataplane.command.geo;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * A few squares of the grid that together cover a shape. The places in one square share the start of their geohashes,
 * so each square is one range of scores.
 */
final class Cover {
    private static final int MAX_SQUARES_PER_SIDE = 4;
    private static final long CELLS = 1L << Axis.BITS;

    /** From the first score up to, and not including, the second. */
    record ScoreRange(double from, double to) {}

    private Cover() {}

    /** In rising order. */
    static List<ScoreRange> of(Point center, Shape shape) {
        double latitudeReach = Math.toDegrees(shape.latitudeReach());
        double south = Math.max(center.latitude() - latitudeReach, Axis.LATITUDE.min());
        double north = Math.min(center.latitude() + latitudeReach, Axis.LATITUDE.max());
        double reach = Math.toDegrees(shape.longitudeReach(Math.cos(Math.toRadians(Math.max(-south, north)))));
        double longitudeReach = Double.isNaN(reach) ? 180 : reach;

        // One more cell on each side allows for rounding.
        long west = Axis.LONGITUDE.cellOf(center.longitude() - longitudeReach) - 1;
        long east = Axis.LONGITUDE.cellOf(center.longitude() + longitudeReach) + 1;
        long bottom = Math.max(Axis.LATITUDE.cellOf(south) - 1, 0);
        long top = Axis.LATITUDE.cellOf(north) + 1;
        int shift = 0;
        while (Math.max((east >> shift) - (west >> shift), (top >> shift) - (bottom >> shift))
                >= MAX_SQUARES_PER_SIDE) {
            shift++;
        }
        return squares(west, east, bottom, top, shift);
    }

    private static List<ScoreRange> squares(long west, long east, long bottom, long top, int shift) {
        Set<Long> starts = new TreeSet<>();
        for (long column = west >> shift; column <= east >> shift; column++) {
            long cell = Math.floorMod(column << shift, CELLS);
            for (long row = bottom >> shift; row <= top >> shift; row++) {
                starts.add(Point.interleave(cell, row << shift));
                if (cell == 0) {
                    // Longitude 180 is -180, but has a cell of its own.
                    starts.add(Point.interleave(CELLS, row << shift));
                }
            }
        }
        return starts.stream()
                .map(start -> new ScoreRange((double) start, (double) (start + (1L << (2 * shift)))))
                .toList();
    }
}
