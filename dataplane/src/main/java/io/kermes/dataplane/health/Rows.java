package io.kermes.dataplane.health;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fields under labels: those of each command, say, or of each replica. No two rows have the same labels. */
record Rows(Map<Labels, Map<String, String>> byLabels) {
    static Rows one(Labels labels, Map<String, String> fields) {
        return new Rows(Map.of(labels, fields));
    }

    /** One row, labelled with the values of these of its fields. */
    static Rows labelledBy(List<String> names, Map<String, String> fields) {
        Labels labels = Labels.NONE;
        for (String name : names) {
            labels = labels.and(name, fields.getOrDefault(name, ""));
        }
        return one(labels, fields);
    }

    /**
     * A row for each field whose name matches, from its value of the form {@code a=1,b=2}. {@code labels} is given the
     * pattern's first group, and the row.
     */
    static Rows matching(
            Pattern name, Map<String, String> fields, BiFunction<String, Map<String, String>, Labels> labels) {
        Map<Labels, Map<String, String>> rows = new LinkedHashMap<>();
        Matcher matcher = name.matcher("");
        fields.forEach((field, value) -> {
            if (matcher.reset(field).matches()) {
                Map<String, String> row = pairs(value);
                rows.put(labels.apply(matcher.group(1), row), row);
            }
        });
        return new Rows(rows);
    }

    static Map<String, String> pairs(String value) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String pair : value.split(",", -1)) {
            int sign = pair.indexOf('=');
            if (sign > 0) {
                pairs.put(pair.substring(0, sign), pair.substring(sign + 1));
            }
        }
        return pairs;
    }

    /** A row that lacks a metric's field gives no sample of it. */
    void write(List<Metric> metrics, Page page) {
        for (Metric metric : metrics) {
            page.begin(metric.name(), metric.type(), metric.help());
            byLabels.forEach((labels, row) -> {
                String value = row.get(metric.field());
                if (value != null) {
                    page.add(labels, metric.reading().apply(value));
                }
            });
        }
    }
}
