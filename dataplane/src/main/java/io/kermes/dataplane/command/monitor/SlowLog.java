package io.kermes.dataplane.command.monitor;

import io.kermes.dataplane.command.Addresses;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.memory.Slice;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The latest commands that were slow, with their arguments cut short. */
final class SlowLog {
    private static final int MAX_WORDS = 32;
    private static final int MAX_WORD_BYTES = 128;

    /** The log is on the Java heap, so it drops its oldest entries at this size, whatever length is allowed. */
    private static final long MAX_HEAP_BYTES = 4 << 20;

    private static final int HEAP_BYTES_PER_OBJECT = 48;

    private final Config config;
    private final Secrets secrets;
    private final Deque<SlowCall> entries = new ArrayDeque<>();
    private long heapBytes;
    private long nextId;

    record SlowCall(long id, long unixSeconds, long micros, List<String> words, String address, String clientName) {
        long heapBytes() {
            return Stream.concat(words.stream(), Stream.of(address, clientName))
                            .mapToLong(text -> text.length() + HEAP_BYTES_PER_OBJECT)
                            .sum()
                    + 2 * HEAP_BYTES_PER_OBJECT;
        }
    }

    SlowLog(Config config, Secrets secrets) {
        this.config = config;
        this.secrets = secrets;
    }

    void add(Call call, long nanos) {
        Client client = call.client();
        SlowCall entry = new SlowCall(
                nextId++,
                TimeUnit.MILLISECONDS.toSeconds(call.nowMs()),
                TimeUnit.NANOSECONDS.toMicros(nanos),
                words(call),
                Addresses.text(client.link().remoteAddress()),
                client.labels().name());
        entries.addFirst(entry);
        heapBytes += entry.heapBytes();
        while (entries.size() > config.get(MonitorSettings.SLOWLOG_LENGTH) || heapBytes > MAX_HEAP_BYTES) {
            heapBytes -= entries.removeLast().heapBytes();
        }
    }

    int size() {
        return entries.size();
    }

    List<SlowCall> newest(long count) {
        return entries.stream().limit(count).toList();
    }

    void clear() {
        entries.clear();
        heapBytes = 0;
    }

    private List<String> words(Call call) {
        BitSet secret = secrets.in(call);
        int shown = call.argCount() > MAX_WORDS ? MAX_WORDS - 1 : call.argCount();
        List<String> words = new ArrayList<>();
        for (int index = 0; index < shown; index++) {
            words.add(secret.get(index) ? Secrets.REDACTED : shortened(call.arg(index)));
        }
        if (shown < call.argCount()) {
            words.add("... (" + (call.argCount() - shown) + " more arguments)");
        }
        return words;
    }

    private static String shortened(Slice word) {
        return word.length() <= MAX_WORD_BYTES
                ? word.toString()
                : word.subSequence(0, MAX_WORD_BYTES) + "... (" + (word.length() - MAX_WORD_BYTES) + " more bytes)";
    }
}
