package io.kermes.dataplane.health;

import io.kermes.dataplane.config.ByteText;

/** A sample's labels, as they are written between its braces. */
record Labels(String text) {
    static final Labels NONE = new Labels("");

    static Labels of(String name, String value) {
        return NONE.and(name, value);
    }

    /** The value may hold any bytes. One that is not UTF-8 would make Prometheus refuse the whole page. */
    Labels and(String name, String value) {
        String escaped = ByteText.toUnicode(value)
                .replace("\\", "\\\\")
                .replace("\"", "\\\"")
                .replace("\n", "\\n");
        return new Labels((text.isEmpty() ? "" : text + ",") + name + "=\"" + escaped + "\"");
    }
}
