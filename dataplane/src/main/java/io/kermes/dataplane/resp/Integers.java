package io.kermes.dataplane.resp;

import io.kermes.dataplane.memory.Slice;

/** Integers as Redis reads them: only the one way that each is written, so no plus sign, space or leading zero. */
public final class Integers {
    private static final int MAX_LENGTH = 20;

    private Integers() {}

    public static boolean isInteger(Slice text) {
        return parse(text, 0) == parse(text, 1);
    }

    public static long parse(Slice text, long ifInvalid) {
        int length = text.length();
        if (length == 0 || length > MAX_LENGTH) {
            return ifInvalid;
        }
        int first = text.byteAt(0) == '-' ? 1 : 0;
        if (first == length || text.byteAt(first) == '0') {
            return length == 1 && first == 0 ? 0 : ifInvalid;
        }
        // Summed as a negative number, since there is one more of those.
        long negated = 0;
        for (int index = first; index < length; index++) {
            int digit = text.byteAt(index) - '0';
            if (digit < 0 || digit > 9 || negated < Long.MIN_VALUE / 10 || negated * 10 < Long.MIN_VALUE + digit) {
                return ifInvalid;
            }
            negated = negated * 10 - digit;
        }
        if (first == 1) {
            return negated;
        }
        return negated == Long.MIN_VALUE ? ifInvalid : -negated;
    }
}
