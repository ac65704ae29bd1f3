package io.kermes.dataplane.sentinel.protocol;

import java.util.List;

/** A RESP2 reply. Statuses, integers and strings are all text. */
public record Reply(boolean isError, String text, List<Reply> items) {
    public static Reply of(String text) {
        return new Reply(false, text, List.of());
    }

    public static Reply error(String text) {
        return new Reply(true, text, List.of());
    }

    public static Reply of(List<Reply> items) {
        return new Reply(false, "", items);
    }

    /** Empty if there is no such item. */
    String textAt(int index) {
        return index < items.size() ? items.get(index).text : "";
    }
}
