package io.kermes.dataplane.command.geo;

import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Keywords;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Doubles;

/** The units of distances. */
enum LengthUnit {
    M(1),
    KM(1000),
    FT(0.3048),
    MI(1609.34);

    private static final int PRINTED_DECIMALS = 4;

    final double meters;

    LengthUnit(double meters) {
        this.meters = meters;
    }

    static LengthUnit parse(Slice word) {
        return Keywords.find(LengthUnit.class, word)
                .orElseThrow(() -> CommandError.of("unsupported unit provided. please use M, KM, FT, MI"));
    }

    String format(double distanceMeters) {
        return Doubles.formatFixed(distanceMeters / meters, PRINTED_DECIMALS);
    }
}
