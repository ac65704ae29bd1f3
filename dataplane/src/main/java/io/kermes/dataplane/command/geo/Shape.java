package io.kermes.dataplane.command.geo;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.resp.Doubles;

/** What a search looks within, around some center. */
sealed interface Shape {
    LengthUnit unit();

    boolean contains(Point center, Point point);

    /** How far north or south of the center a point within can be, in radians. */
    double latitudeReach();

    /** How far east or west, in radians, given the cosine of the latitude nearest to a pole. NaN for all the way round. */
    double longitudeReach(double narrowestCosine);

    /** Reads {@code radius unit}. */
    static Shape parseCircle(Call call, int index) {
        double radius = length(call, index, "radius");
        if (radius < 0) {
            throw CommandError.of("radius cannot be negative");
        }
        LengthUnit unit = LengthUnit.parse(call.arg(index + 1));
        return new Circle(radius * unit.meters, unit);
    }

    /** Reads {@code width height unit}. */
    static Shape parseBox(Call call, int index) {
        double width = length(call, index, "width");
        double height = length(call, index + 1, "height");
        if (width < 0 || height < 0) {
            throw CommandError.of("height or width cannot be negative");
        }
        LengthUnit unit = LengthUnit.parse(call.arg(index + 2));
        return new Box(width * unit.meters, height * unit.meters, unit);
    }

    private static double length(Call call, int index, String name) {
        double length = Doubles.parse(call.arg(index));
        if (Double.isNaN(length)) {
            throw CommandError.of("need numeric " + name);
        }
        return length;
    }

    /** The difference in longitude that an arc can span, at a latitude with this cosine or any nearer the equator. */
    private static double longitudeSpan(double arcRadians, double cosine) {
        return 2 * Math.asin(Math.sin(Math.min(arcRadians, Math.PI) / 2) / cosine);
    }

    record Circle(double radiusMeters, LengthUnit unit) implements Shape {
        @Override
        public boolean contains(Point center, Point point) {
            return center.metersTo(point) <= radiusMeters;
        }

        @Override
        public double latitudeReach() {
            return radiusMeters / Point.EARTH_RADIUS_METERS;
        }

        @Override
        public double longitudeReach(double narrowestCosine) {
            return longitudeSpan(latitudeReach(), narrowestCosine);
        }
    }

    /** Its width is measured at each point's own latitude. */
    record Box(double widthMeters, double heightMeters, LengthUnit unit) implements Shape {
        @Override
        public boolean contains(Point center, Point point) {
            Point corner = new Point(center.longitude(), point.latitude());
            return corner.metersTo(center) <= heightMeters / 2 && point.metersTo(corner) <= widthMeters / 2;
        }

        @Override
        public double latitudeReach() {
            return heightMeters / 2 / Point.EARTH_RADIUS_METERS;
        }

        @Override
        public double longitudeReach(double narrowestCosine) {
            return longitudeSpan(widthMeters / 2 / Point.EARTH_RADIUS_METERS, narrowestCosine);
        }
    }
}
