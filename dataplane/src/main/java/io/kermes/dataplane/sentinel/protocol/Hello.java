package io.kermes.dataplane.sentinel.protocol;

import io.kermes.dataplane.net.Endpoint;
import org.jspecify.annotations.Nullable;

/**
 * What a sentinel publishes of itself and of one primary. An installation id is a ninth field, which makes Redis's
 * sentinels ignore the message.
 */
public record Hello(
        Endpoint sender, String id, long epoch, String name, Endpoint primary, long configEpoch, String installation) {
    public static final String CHANNEL = "__sentinel__:hello";

    private static final int PLAIN_FIELDS = 8;

    /** Null if it is malformed. */
    public static @Nullable Hello parse(String text) {
        String[] fields = text.split(",", PLAIN_FIELDS + 1);
        if (fields.length < PLAIN_FIELDS) {
            return null;
        }
        Endpoint sender = Words.endpoint(fields[0], fields[1]);
        Endpoint primary = Words.endpoint(fields[5], fields[6]);
        long epoch = Words.epoch(fields[3]);
        long configEpoch = Words.epoch(fields[7]);
        if (sender == null || primary == null || !Words.isId(fields[2]) || epoch < 0 || configEpoch < 0) {
            return null;
        }
        String installation = fields.length > PLAIN_FIELDS ? fields[PLAIN_FIELDS] : "";
        return new Hello(sender, fields[2], epoch, fields[4], primary, configEpoch, installation);
    }

    String text() {
        return sender.host() + "," + sender.port() + "," + id + "," + epoch + "," + name + "," + primary.host() + ","
                + primary.port() + "," + configEpoch + (installation.isEmpty() ? "" : "," + installation);
    }
}
