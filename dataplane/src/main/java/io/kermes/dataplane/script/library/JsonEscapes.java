package io.kermes.dataplane.script.library;

import io.kermes.dataplane.memory.Slice;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** The backslash sequences of JSON strings. */
final class JsonEscapes {
    static final int INVALID = -1;

    private static final String LETTERS = "\"\\/bfnrt";
    private static final String MEANINGS = "\"\\/\b\f\n\r\t";
    private static final int UNIT_LENGTH = "\\u0000".length();

    private JsonEscapes() {}

    static String of(int character) {
        int index = MEANINGS.indexOf(character);
        return index < 0 ? "\\u" + HexFormat.of().toHexDigits((char) character) : "\\" + LETTERS.charAt(index);
    }

    static boolean isUnicode(Slice text, int offset) {
        return offset + 1 < text.length() && text.byteAt(offset) == '\\' && text.byteAt(offset + 1) == 'u';
    }

    /** Writes what the sequence at the offset stands for, in UTF-8. Returns its length, or {@link #INVALID}. */
    static int decode(Slice text, int offset, Output output) {
        if (isUnicode(text, offset)) {
            return decodeUnicode(text, offset, output);
        }
        int index = offset + 1 < text.length() ? LETTERS.indexOf(text.byteAt(offset + 1)) : INVALID;
        if (index < 0) {
            return INVALID;
        }
        output.put(MEANINGS.charAt(index));
        return 2;
    }

    private static int decodeUnicode(Slice text, int offset, Output output) {
        int codePoint = unitAt(text, offset);
        if (codePoint == INVALID) {
            return INVALID;
        }
        if (Character.isSurrogate((char) codePoint)) {
            char second = (char) unitAt(text, offset + UNIT_LENGTH);
            if (!Character.isSurrogatePair((char) codePoint, second)) {
                return INVALID;
            }
            codePoint = Character.toCodePoint((char) codePoint, second);
        }
        for (byte part : Character.toString(codePoint).getBytes(StandardCharsets.UTF_8)) {
            output.put(part);
        }
        return Character.charCount(codePoint) * UNIT_LENGTH;
    }

    private static int unitAt(Slice text, int offset) {
        if (text.length() - offset < UNIT_LENGTH || !isUnicode(text, offset)) {
            return INVALID;
        }
        Slice digits = text.subSequence(offset + 2, offset + UNIT_LENGTH);
        return digits.chars().allMatch(HexFormat::isHexDigit) ? HexFormat.fromHexDigits(digits) : INVALID;
    }
}
