package io.kermes.dataplane.health;

import java.util.Locale;

/** Writes Prometheus's text format. A family with no samples is left out. */
final class Page {
    private final StringBuilder text = new StringBuilder();
    private String family = "";
    private String heading = "";

    enum Type {
        COUNTER,
        GAUGE,
        HISTOGRAM,
        SUMMARY
    }

    /** Samples belong to this family until the next begins. */
    void begin(String name, Type type, String help) {
        family = name;
        heading = "# HELP " + name + " " + help + "\n# TYPE " + name + " "
                + type.name().toLowerCase(Locale.ROOT) + "\n";
    }

    void add(Labels labels, String value) {
        add("", labels, value);
    }

    void add(String suffix, Labels labels, String value) {
        text.append(heading).append(family).append(suffix);
        heading = "";
        if (!labels.text().isEmpty()) {
            text.append('{').append(labels.text()).append('}');
        }
        text.append(' ').append(value).append('\n');
    }

    String text() {
        return text.toString();
    }
}
