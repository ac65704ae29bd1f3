package io.kermes.dataplane.script.library;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Doubles;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as C's {@code %g} writes them and {@code strtod} reads them, which is how Redis's JSON has them. */
final class JsonNumbers {
    /** More than the exact decimal form of any double. */
    static final int MAX_TEXT_LENGTH = 4096;

    private static final int MIN_PLAIN_EXPONENT = -4;

    private static final Pattern NUMBER = Pattern.compile("""
            [+-]? (?: 0x (?: \\p{XDigit}++ \\.? \\p{XDigit}*+ | \\. \\p{XDigit}++ ) (?: p [+-]? \\d++ )?
                    | (?: \\d++ \\.? \\d*+ | \\. \\d++ ) (?: e [+-]? \\d++ )?
                    | inf (?:inity)?
                    | nan (?: \\( \\w*+ \\) )? )
            """, Pattern.COMMENTS | Pattern.CASE_INSENSITIVE);

    private static final Pattern BEYOND_JSON = Pattern.compile("\\+|-?(0[\\dx]|inf|nan)", Pattern.CASE_INSENSITIVE);

    private JsonNumbers() {}

    static Matcher finderIn(Slice text) {
        return NUMBER.matcher(text);
    }

    /** Whether a number that was found is in one of the forms that JSON lacks. */
    static boolean isBeyondJson(String number) {
        return BEYOND_JSON.matcher(number).lookingAt();
    }

    /** The value of a number that was found. */
    static double parse(String number) {
        String text = number.toLowerCase(Locale.ROOT);
        if (text.contains("n")) {
            return Math.copySign(
                    text.contains("nan") ? Double.NaN : Double.POSITIVE_INFINITY, text.startsWith("-") ? -1 : 1);
        }
        return Double.parseDouble(text.contains("x") && !text.contains("p") ? text + "p0" : text);
    }

    static String format(double value, int significantDigits) {
        if (!Double.isFinite(value)
                || (value == Math.rint(value) && Math.abs(value) < Math.powExact(10L, significantDigits))) {
            return Doubles.format(value);
        }
        BigDecimal rounded = new BigDecimal(value)
                .round(new MathContext(significantDigits, RoundingMode.HALF_EVEN))
                .stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        if (exponent >= MIN_PLAIN_EXPONENT && exponent < significantDigits) {
            return rounded.toPlainString();
        }
        return rounded.scaleByPowerOfTen(-exponent).toPlainString() + String.format(Locale.ROOT, "e%+03d", exponent);
    }
}
