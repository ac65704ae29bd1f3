package io.kermes.dataplane.replication.quorum;

import java.util.regex.Pattern;

/** One life of the process in a seat, for as long as it has forgotten nothing. */
public record Copy(String seat, String incarnation) {
    private static final Pattern NAME = Pattern.compile("[0-9A-Za-z._:-]{1,128}");

    /** @throws IllegalArgumentException if a name would not survive in a roster */
    public Copy {
        if (!isName(seat) || !isName(incarnation)) {
            throw new IllegalArgumentException("a copy has a bad name");
        }
    }

    public static boolean isName(String text) {
        return NAME.matcher(text).matches();
    }

    static Copy parse(String text) {
        int at = text.indexOf('@');
        return new Copy(text.substring(0, Math.max(at, 0)), text.substring(at + 1));
    }

    @Override
    public String toString() {
        return seat + "@" + incarnation;
    }
}
