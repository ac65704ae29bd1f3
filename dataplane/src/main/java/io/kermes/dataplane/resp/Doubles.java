package io.kermes.dataplane.resp;

import io.kermes.dataplane.memory.Slice;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Floating-point numbers as Redis reads and writes them. */
public final class Doubles {
    private static final double MAX_PRINTED_AS_INTEGER = Long.MAX_VALUE / 2.0;
    private static final int MAX_TRAILING_ZEROS = 7;
    private static final int MAX_PLAIN_DECIMALS = 6;
    private static final int MAX_PLAIN_EXPONENT = 3;
    private static final long NOT_AN_INTEGER = Long.MIN_VALUE;

    private static final Pattern INFINITY = Pattern.compile("[+-]?inf(inity)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final Pattern HEXADECIMAL =
            Pattern.compile("[+-]?0[xX](\\p{XDigit}++\\.?\\p{XDigit}*+|\\.\\p{XDigit}++)([pP][+-]?\\d++)?");

    private Doubles() {}

    /** NaN if the text is not a number, or is too large or too small to be one. Infinity is a number. */
    public static double parse(Slice text) {
        long integer = Integers.parse(text, NOT_AN_INTEGER);
        if (integer != NOT_AN_INTEGER) {
            return (double) integer;
        }
        String string = text.toString();
        Matcher decimal = DECIMAL.matcher(string);
        if (decimal.matches()) {
            return inRange(Double.parseDouble(string), decimal.group(1));
        }
        Matcher hexadecimal = HEXADECIMAL.matcher(string);
        if (hexadecimal.matches()) {
            return inRange(
                    Double.parseDouble(hexadecimal.group(2) == null ? string + "p0" : string), hexadecimal.group(1));
        }
        if (INFINITY.matcher(string).matches()) {
            return string.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return Double.NaN;
    }

    /** Whether {@link #format} gives the digits of {@code (long) value}. */
    public static boolean isInteger(double value) {
        return Math.abs(value) <= MAX_PRINTED_AS_INTEGER && Double.compare((double) (long) value, value) == 0;
    }

    /** The fewest digits that read back as the same number. */
    public static String format(double value) {
        if (isInteger(value)) {
            return Long.toString((long) value);
        }
        if (Double.isNaN(value)) {
            return "nan";
        }
        String sign = Math.copySign(1, value) < 0 ? "-" : "";
        return sign
                + (Double.isInfinite(value)
                        ? "inf"
                        : formatMagnitude(BigDecimal.valueOf(Math.abs(value)).stripTrailingZeros()));
    }

    /** As C's {@code %.nf}, which rounds the exact value. Java's rounds the shortest digits, and can differ. */
    public static String formatFixed(double value, int decimals) {
        return Double.isFinite(value)
                ? new BigDecimal(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString()
                : format(value);
    }

    private static String formatMagnitude(BigDecimal value) {
        int exponent = value.precision() - value.scale() - 1;
        boolean plain = value.scale() <= 0
                ? -value.scale() <= MAX_TRAILING_ZEROS
                : value.scale() <= MAX_PLAIN_DECIMALS || Math.abs(exponent) <= MAX_PLAIN_EXPONENT;
        return plain
                ? value.toPlainString()
                : value.movePointLeft(exponent).stripTrailingZeros().toPlainString()
                        + (exponent < 0 ? "e" : "e+")
                        + exponent;
    }

    private static double inRange(double value, String digits) {
        boolean underflowed = value == 0 && digits.chars().anyMatch(digit -> digit != '0' && digit != '.');
        return underflowed || Double.isInfinite(value) ? Double.NaN : value;
    }
}
