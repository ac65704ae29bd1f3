package io.kermes.dataplane.command.bitmap;

import io.kermes.dataplane.command.feature.Services;

/** Adds bitmaps to a server. */
public final class BitmapFeature {
    private BitmapFeature() {}

    public static void install(Services services) {
        services.register(
                new BitCommands(services.config()),
                new BitRangeCommands(),
                new BitOpCommand(),
                new BitFieldCommands(services.config()));
    }
}
