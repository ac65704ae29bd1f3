package io.kermes.dataplane.command;

import io.kermes.dataplane.resp.RespWriter;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/** Error replies, counted by their code. */
public final class ErrorStats {
    private static final int MAX_CODES = 128;
    private static final int MAX_CODE_LENGTH = 32;

    private final SortedMap<String, Long> byCode = new TreeMap<>();
    private long total;

    public long total() {
        return total;
    }

    public SortedMap<String, Long> byCode() {
        return Collections.unmodifiableSortedMap(byCode);
    }

    /** Writes an error reply, and counts it. */
    public void reply(RespWriter reply, String errorText) {
        count(errorText);
        reply.error(errorText);
    }

    private void count(String errorText) {
        total++;
        int space = errorText.indexOf(' ');
        String code = space > 0 && space <= MAX_CODE_LENGTH ? errorText.substring(0, space) : "ERR";
        if (byCode.size() < MAX_CODES || byCode.containsKey(code)) {
            byCode.merge(code, 1L, Long::sum);
        }
    }

    public void reset() {
        byCode.clear();
        total = 0;
    }
}
