package io.kermes.transfer.link;

import io.kermes.transfer.Failure;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

public record Address(String host, int port) {
    private static final int MAX_PORT = 65_535;
    private static final Pattern FORM = Pattern.compile("\\[?([\\w.:%-]*)]?:(\\d{1,5})");

    /** The host may be empty, as it is for a cluster node that has met no other. */
    public static Address parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > MAX_PORT) {
            throw new Failure(Failure.quote(text) + " is not host:port");
        }
        return new Address(parts.group(1), Integer.parseInt(parts.group(2)));
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
