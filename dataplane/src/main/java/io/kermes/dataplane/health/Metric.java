package io.kermes.dataplane.health;

import java.math.BigDecimal;
import java.util.function.UnaryOperator;

/** One field as a metric. {@code reading} turns the field's text into the sample's. */
record Metric(String field, String name, Page.Type type, String help, UnaryOperator<String> reading) {
    static Metric gauge(String field, String name, String help) {
        return new Metric(field, name, Page.Type.GAUGE, help, UnaryOperator.identity());
    }

    static Metric counter(String field, String name, String help) {
        return new Metric(field, name, Page.Type.COUNTER, help, UnaryOperator.identity());
    }

    /** 1 while the field is this word, and otherwise 0. */
    static Metric flag(String field, String word, String name, String help) {
        return new Metric(field, name, Page.Type.GAUGE, help, value -> value.equals(word) ? "1" : "0");
    }

    /** 1 wherever the field is: the labels are what it tells. */
    static Metric mark(String field, String name, String help) {
        return new Metric(field, name, Page.Type.GAUGE, help, _ -> "1");
    }

    /** The field is in milliseconds, and the metric in seconds. */
    Metric fromMs() {
        return shifted(3);
    }

    /** The field is in microseconds, and the metric in seconds. */
    Metric fromMicros() {
        return shifted(6);
    }

    private Metric shifted(int places) {
        return new Metric(
                field,
                name,
                type,
                help,
                value -> new BigDecimal(value).movePointLeft(places).toPlainString());
    }
}
