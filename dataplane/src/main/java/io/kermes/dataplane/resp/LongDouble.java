package io.kermes.dataplane.resp;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The x87 80-bit float, in which Redis does INCRBYFLOAT. With a {@code double}, 0.1 plus 0.2 would store
 * 0.30000000000000004 where Redis stores 0.3.
 */
public final class LongDouble {
    private static final int PRECISION_BITS = 64;
    private static final int MAX_EXPONENT = 16384;
    private static final int MIN_EXPONENT = -16445;
    private static final int MAX_TEXT_LENGTH = 5 * 1024 - 1;
    private static final int MAX_WRITTEN_EXPONENT = 30_000;
    private static final int PRINTED_DECIMALS = 17;
    private static final LongDouble INFINITE = new LongDouble(BigInteger.ONE, MAX_EXPONENT);

    public static final LongDouble ZERO = new LongDouble(BigInteger.ZERO, 0);

    private static final Pattern INFINITY = Pattern.compile("[+-]?inf(inity)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern DECIMAL =
            Pattern.compile("([+-]?)(?=\\.?\\d)(\\d*)(?:\\.(\\d*))?(?:[eE]([+-]?\\d+))?");
    private static final Pattern HEXADECIMAL =
            Pattern.compile("([+-]?)0[xX](?=\\.?\\p{XDigit})(\\p{XDigit}*)(?:\\.(\\p{XDigit}*))?(?:[pP]([+-]?\\d+))?");

    // The value is significand × 2^exponent.
    private final BigInteger significand;
    private final int exponent;

    private LongDouble(BigInteger significand, int exponent) {
        this.significand = significand;
        this.exponent = exponent;
    }

    /** Null if the text is not a number, or is too large or too small to be one. Infinity is a number. */
    public static @Nullable LongDouble parse(CharSequence text) {
        if (text.length() > MAX_TEXT_LENGTH) {
            return null;
        }
        if (INFINITY.matcher(text).matches()) {
            return INFINITE;
        }
        Matcher decimal = DECIMAL.matcher(text);
        if (decimal.matches()) {
            return fromParts(decimal, 10);
        }
        Matcher hexadecimal = HEXADECIMAL.matcher(text);
        return hexadecimal.matches() ? fromParts(hexadecimal, 16) : null;
    }

    public boolean isFinite() {
        return significand.abs().bitLength() + exponent <= MAX_EXPONENT;
    }

    public LongDouble plus(LongDouble other) {
        if (!isFinite() || !other.isFinite()) {
            return INFINITE;
        }
        int lowest = Math.min(exponent, other.exponent);
        BigInteger sum =
                significand.shiftLeft(exponent - lowest).add(other.significand.shiftLeft(other.exponent - lowest));
        return round(sum, BigInteger.ONE, lowest);
    }

    /** With no exponent and no trailing zeros. */
    @Override
    public String toString() {
        return new BigDecimal(significand.shiftLeft(Math.max(exponent, 0)))
                .divide(
                        new BigDecimal(BigInteger.ONE.shiftLeft(Math.max(-exponent, 0))),
                        PRINTED_DECIMALS,
                        RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    private static @Nullable LongDouble fromParts(Matcher parts, int radix) {
        String fraction = Objects.requireNonNullElse(parts.group(3), "");
        BigInteger digits = new BigInteger(parts.group(1) + parts.group(2) + fraction, radix);
        BigInteger written = new BigInteger(Objects.requireNonNullElse(parts.group(4), "0"));
        if (digits.signum() == 0) {
            return ZERO;
        }
        if (written.abs().compareTo(BigInteger.valueOf(MAX_WRITTEN_EXPONENT)) > 0) {
            return null;
        }
        int power = written.intValue() - fraction.length() * (radix == 16 ? 4 : 1);
        LongDouble value = radix == 16
                ? round(digits, BigInteger.ONE, power)
                : round(
                        digits.multiply(BigInteger.TEN.pow(Math.max(power, 0))),
                        BigInteger.TEN.pow(Math.max(-power, 0)),
                        0);
        return value.isFinite() && value.significand.signum() != 0 ? value : null;
    }

    /** The nearest value to numerator ÷ denominator × 2^power, with ties to even. */
    private static LongDouble round(BigInteger numerator, BigInteger denominator, int power) {
        int shift = numerator.abs().bitLength() - denominator.bitLength() - PRECISION_BITS;
        shift = Math.max(shift, MIN_EXPONENT - power);
        BigInteger quotient = divide(numerator, denominator, shift);
        if (quotient.abs().bitLength() > PRECISION_BITS) {
            quotient = divide(numerator, denominator, ++shift);
        }
        return new LongDouble(quotient, power + shift);
    }

    private static BigInteger divide(BigInteger numerator, BigInteger denominator, int shift) {
        return new BigDecimal(numerator.shiftLeft(Math.max(-shift, 0)))
                .divide(new BigDecimal(denominator.shiftLeft(Math.max(shift, 0))), 0, RoundingMode.HALF_EVEN)
                .toBigInteger();
    }
}
