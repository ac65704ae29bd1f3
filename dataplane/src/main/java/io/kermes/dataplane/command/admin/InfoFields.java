package io.kermes.dataplane.command.admin;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;

/** The {@code name:value} lines of one section. A name that is put again keeps its place and takes the new value. */
public final class InfoFields {
    private static final String UNITS = "BKMGTP";

    private final Map<String, String> values = new LinkedHashMap<>();

    InfoFields() {}

    public InfoFields put(String name, String value) {
        values.put(name, value.replace('\r', ' ').replace('\n', ' '));
        return this;
    }

    public InfoFields put(String name, long value) {
        return put(name, Long.toString(value));
    }

    public InfoFields putDecimal(String name, double value) {
        return put(name, decimal(value, 2));
    }

    /** The number, and a twin named {@code name_human} that reads like {@code 1.50M}. */
    public InfoFields putBytes(String name, long bytes) {
        int power = Math.min((Long.SIZE - 1 - Long.numberOfLeadingZeros(bytes | 1)) / 10, UNITS.length() - 1);
        String amount = decimal((double) bytes / (1L << (10 * power)), power == 0 ? 0 : 2);
        return put(name, bytes).put(name + "_human", amount + UNITS.charAt(power));
    }

    /** The fields of a report that is already in this form. */
    public InfoFields putLines(String report) {
        report.lines().map(line -> line.split(":", 2)).forEach(field -> put(field[0], field[1]));
        return this;
    }

    public static String decimal(double value, int places) {
        return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP).toPlainString();
    }

    Map<String, String> values() {
        return values;
    }

    String text() {
        StringBuilder text = new StringBuilder();
        values.forEach(
                (name, value) -> text.append(name).append(':').append(value).append("\r\n"));
        return text.toString();
    }
}
