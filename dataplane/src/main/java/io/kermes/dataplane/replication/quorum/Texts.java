package io.kermes.dataplane.replication.quorum;

/** What the text forms in this package share. Each method throws {@link IllegalArgumentException} for bad text. */
final class Texts {
    /** In place of a value that is absent. */
    static final String NONE = "-";

    private Texts() {}

    static String[] split(String text, String separator, int count) {
        String[] parts = text.split(separator, -1);
        if (parts.length != count) {
            throw new IllegalArgumentException("it has " + parts.length + " parts where " + count + " belong");
        }
        return parts;
    }

    static long number(String text) {
        if (!text.matches("\\d{1,18}")) {
            throw new IllegalArgumentException("it has a bad number");
        }
        return Long.parseLong(text);
    }

    static String name(String text) {
        if (!Copy.isName(text)) {
            throw new IllegalArgumentException("it has a bad name");
        }
        return text;
    }

    static boolean flag(String text) {
        if (!text.equals("true") && !text.equals("false")) {
            throw new IllegalArgumentException("it has a bad flag");
        }
        return text.equals("true");
    }
}
