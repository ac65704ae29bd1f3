package io.kermes.dataplane.sentinel.protocol;

import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.net.Sockets;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks of the words that come from files, clients, nodes and other sentinels. */
public final class Words {
    /** Leaves room to count on from any epoch that is accepted. */
    public static final long MAX_EPOCH = Long.MAX_VALUE / 2;

    private static final Pattern HOST = Pattern.compile("[0-9A-Za-z._:%-]{1,255}");
    private static final Pattern ID = Pattern.compile("[0-9A-Za-z]{40}");
    private static final Pattern NAME = Pattern.compile("[^\\x00-\\x20\\x7f,]{1,256}");

    private Words() {}

    public static boolean isId(String text) {
        return ID.matcher(text).matches();
    }

    static boolean isHost(String text) {
        return HOST.matcher(text).matches();
    }

    /** Events part their words by spaces, and hellos by commas. */
    static boolean isName(String text) {
        return NAME.matcher(text).matches();
    }

    static boolean isIp(String host) {
        return Sockets.canonicalIp(host) != null;
    }

    static long number(@Nullable String text, long fallback) {
        try {
            return text == null ? fallback : Long.parseLong(text);
        } catch (NumberFormatException _) {
            return fallback;
        }
    }

    /** Negative if it is no epoch. */
    static long epoch(String text) {
        long epoch = number(text, -1);
        return epoch > MAX_EPOCH ? -1 : epoch;
    }

    public static @Nullable Endpoint endpoint(@Nullable String host, @Nullable String port) {
        long number = number(port, 0);
        return host == null || !isHost(host) || number < 1 || number > Endpoint.MAX_PORT
                ? null
                : new Endpoint(Objects.requireNonNullElse(Sockets.canonicalIp(host), host), (int) number);
    }
}
