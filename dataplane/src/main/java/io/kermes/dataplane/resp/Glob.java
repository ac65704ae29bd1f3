package io.kermes.dataplane.resp;

/** The patterns of KEYS and its kin: {@code *}, {@code ?}, {@code [a-c]}, {@code [^a]} and backslash escapes. */
public final class Glob {
    private static final int MISMATCH = -1;

    private Glob() {}

    /** Only the latest star is ever retried, so no pattern takes longer than its length times the text's. */
    public static boolean matches(CharSequence pattern, CharSequence text) {
        if (text.isEmpty()) {
            // As in Redis, where a lone star finds the empty key and two stars do not.
            return pattern.isEmpty() || "*".contentEquals(pattern);
        }
        int patternAt = 0;
        int afterStar = MISMATCH;
        int starEnd = 0;
        for (int textAt = 0; textAt < text.length(); ) {
            if (patternAt < pattern.length() && pattern.charAt(patternAt) == '*') {
                afterStar = ++patternAt;
                starEnd = textAt;
                if (afterStar == pattern.length()) {
                    return true;
                }
                continue;
            }
            patternAt = matchOne(pattern, patternAt, text.charAt(textAt++));
            if (patternAt == MISMATCH) {
                if (afterStar == MISMATCH) {
                    return false;
                }
                patternAt = afterStar;
                textAt = ++starEnd;
            }
        }
        while (patternAt < pattern.length() && pattern.charAt(patternAt) == '*') {
            patternAt++;
        }
        return patternAt == pattern.length();
    }

    /** Returns where the pattern goes on. */
    private static int matchOne(CharSequence pattern, int at, char actual) {
        if (at == pattern.length()) {
            return MISMATCH;
        }
        char token = pattern.charAt(at);
        if (token == '[') {
            return matchSet(pattern, at + 1, actual);
        }
        if (token == '\\' && at + 1 < pattern.length()) {
            return pattern.charAt(at + 1) == actual ? at + 2 : MISMATCH;
        }
        return token == '?' || token == actual ? at + 1 : MISMATCH;
    }

    /** A set that is never closed runs to the end of the pattern. */
    private static int matchSet(CharSequence pattern, int start, char actual) {
        int end = pattern.length();
        boolean negated = start < end && pattern.charAt(start) == '^';
        boolean found = false;
        int at = negated ? start + 1 : start;
        for (; at < end && pattern.charAt(at) != ']'; at++) {
            char member = pattern.charAt(at);
            if (member == '\\' && at + 1 < end) {
                found |= pattern.charAt(++at) == actual;
            } else if (at + 2 < end && pattern.charAt(at + 1) == '-') {
                at += 2;
                char other = pattern.charAt(at);
                found |= actual >= Math.min(member, other) && actual <= Math.max(member, other);
            } else {
                found |= member == actual;
            }
        }
        return found != negated ? Math.min(at + 1, end) : MISMATCH;
    }
}
