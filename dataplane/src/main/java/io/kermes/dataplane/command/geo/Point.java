package io.kermes.dataplane.command.geo;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.resp.Doubles;
import io.kermes.dataplane.resp.RespWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** A place on a sphere the size of the Earth. Its score interleaves the bits of its two cells, longitude first. */
record Point(double longitude, double latitude) {
    static final double EARTH_RADIUS_METERS = 6372797.560856;

    private static final long LATITUDE_BITS = 0x5555555555555555L;
    private static final String GEOHASH_DIGITS = "0123456789bcdefghjkmnpqrstuvwxyz";
    private static final int GEOHASH_DIGIT_BITS = 5;
    private static final int PRINTED_DECIMALS = 17;

    /** Reads a longitude and a latitude. */
    static Point parse(Call call, int index) {
        Point point = new Point(call.doubleArg(index), call.doubleArg(index + 1));
        if (!Axis.LONGITUDE.contains(point.longitude) || !Axis.LATITUDE.contains(point.latitude)) {
            throw CommandError.of("invalid longitude,latitude pair " + Doubles.formatFixed(point.longitude, 6) + ","
                    + Doubles.formatFixed(point.latitude, 6));
        }
        return point;
    }

    static Point ofScore(double score) {
        long hash = (long) score;
        return new Point(
                Axis.LONGITUDE.middleOf(Long.compress(hash, ~LATITUDE_BITS)),
                Axis.LATITUDE.middleOf(Long.compress(hash, LATITUDE_BITS)));
    }

    static long interleave(long longitudeCell, long latitudeCell) {
        return Long.expand(longitudeCell, ~LATITUDE_BITS) | Long.expand(latitudeCell, LATITUDE_BITS);
    }

    double score() {
        return (double) interleave(Axis.LONGITUDE.cellOf(longitude), Axis.LATITUDE.cellOf(latitude));
    }

    /** Eleven digits, of which the last is beyond the score's precision and so always zero. */
    String geohash() {
        long hash = interleave(Axis.LONGITUDE.cellOf(longitude), Axis.FULL_LATITUDE.cellOf(latitude));
        StringBuilder digits = new StringBuilder();
        for (int shift = 2 * Axis.BITS - GEOHASH_DIGIT_BITS; shift >= 0; shift -= GEOHASH_DIGIT_BITS) {
            digits.append(GEOHASH_DIGITS.charAt((int) (hash >>> shift) & (GEOHASH_DIGITS.length() - 1)));
        }
        return digits.append('0').toString();
    }

    /** By the haversine formula. */
    double metersTo(Point other) {
        double from = Math.toRadians(latitude);
        double to = Math.toRadians(other.latitude);
        double across = Math.sin((Math.toRadians(other.longitude) - Math.toRadians(longitude)) / 2);
        if (across == 0) {
            return EARTH_RADIUS_METERS * Math.abs(to - from);
        }
        double along = Math.sin((to - from) / 2);
        return 2
                * EARTH_RADIUS_METERS
                * Math.asin(Math.sqrt(Math.min(along * along + Math.cos(from) * Math.cos(to) * across * across, 1)));
    }

    void reply(RespWriter reply) {
        reply.array(2);
        for (double degrees : new double[] {longitude, latitude}) {
            reply.floating(new BigDecimal(degrees)
                    .setScale(PRINTED_DECIMALS, RoundingMode.HALF_EVEN)
                    .stripTrailingZeros()
                    .toPlainString());
        }
    }
}
