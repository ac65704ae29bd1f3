package io.kermes.dataplane.persistence.rdb;

import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes small pieces of the format by hand, sound or not. A character is a byte. */
final class Wire {
    private Wire() {}

    /** A number is one byte, and text is itself. */
    static String join(Object... parts) {
        return Stream.of(parts)
                .map(part -> part instanceof Integer value ? Character.toString(value) : (String) part)
                .collect(Collectors.joining());
    }

    static String littleEndian(long value, int bytes) {
        return join(IntStream.range(0, bytes)
                .mapToObj(index -> (int) (value >>> (index * Byte.SIZE)) & 0xFF)
                .toArray());
    }

    static String bigEndian(long value) {
        return littleEndian(Long.reverseBytes(value), Long.BYTES);
    }

    static String number(long value) {
        return value >= 0 && value < 64 ? join((int) value) : join(0x81, bigEndian(value));
    }

    static String string(String text) {
        return number(text.length()) + text;
    }

    static String time(long ms) {
        return littleEndian(ms, Long.BYTES);
    }

    static String score(double score) {
        return littleEndian(Double.doubleToLongBits(score), Long.BYTES);
    }

    /** The id {@code ms-0}, as nodes and pending lists have it. */
    static String rawId(long ms) {
        return bigEndian(ms) + bigEndian(0);
    }

    /** Of integers and of texts under 64 bytes. */
    static String listpack(Object... elements) {
        String body = Stream.of(elements)
                .map(element -> element instanceof String text
                        ? join(0x80 + text.length(), text, 1 + text.length())
                        : join(0xF4, littleEndian(((Number) element).longValue(), Long.BYTES), 9))
                .collect(Collectors.joining());
        return string(join(littleEndian(7L + body.length(), 4), littleEndian(elements.length, 2), body, 0xFF));
    }

    /** Of texts under 64 bytes. */
    static String ziplist(String... elements) {
        StringBuilder body = new StringBuilder();
        int previous = 0;
        for (String element : elements) {
            body.append(join(previous, element.length(), element));
            previous = 2 + element.length();
        }
        return string(join(
                littleEndian(11L + body.length(), 4),
                littleEndian(10L + body.length() - previous, 4),
                littleEndian(elements.length, 2),
                body.toString(),
                0xFF));
    }

    /** A value under the key {@code k}. It starts with its type's code, as in a payload. */
    static String keyed(String value) {
        return value.charAt(0) + string("k") + value.substring(1);
    }

    static String file(Object... records) {
        return summed(join("REDIS0012", join(records), Opcode.END));
    }

    static String payload(String value) {
        return summed(join(value, 12, 0));
    }

    static String summed(String content) {
        return content + littleEndian(Crc64.update(0, ByteBuffer.wrap(bytes(content))), Long.BYTES);
    }

    static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    static ReadableByteChannel channel(String content) {
        return Channels.newChannel(new ByteArrayInputStream(bytes(content)));
    }
}
