package io.kermes.dataplane.command.acl;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.admin.Info;
import io.kermes.dataplane.command.admin.InfoSection;
import io.kermes.dataplane.config.Config;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The latest refusals, newest first, and a count of all of them. */
final class DenialLog {
    /** A refusal like one of the latest few, and soon after it, is counted in that one's entry. */
    private static final int ENTRIES_COMPARED = 10;

    private static final long GROUPING_MS = 60_000;
    private static final int MAX_TEXT_BYTES = 1024;
    /** Whatever {@code acllog-max-len} says, since the log is on the Java heap. */
    private static final int MAX_ENTRIES = 4096;

    private final Config config;
    private final Function<Call, String> clientInfo;
    private final Deque<Item> items = new ArrayDeque<>();
    private final Map<Reason, Long> counts = new EnumMap<>(Reason.class);
    private long nextId;

    record Refusal(Reason reason, String context, String subject, String username) {}

    record Item(long id, Refusal refusal, long count, long createdMs, long updatedMs, String clientInfo) {}

    DenialLog(Config config, Function<Call, String> clientInfo) {
        this.config = config;
        this.clientInfo = clientInfo;
    }

    static String clipped(CharSequence text) {
        return text.subSequence(0, Math.min(text.length(), MAX_TEXT_BYTES)).toString();
    }

    void add(Call call, Denial denial, CharSequence username) {
        counts.merge(denial.reason(), 1L, Long::sum);
        Refusal refusal = new Refusal(
                denial.reason(),
                context(call),
                clipped(denial.subject(call.command(), call.words())),
                clipped(username));
        long nowMs = call.nowMs();
        Item earlier = items.stream()
                .limit(ENTRIES_COMPARED)
                .filter(item -> item.refusal.equals(refusal) && Math.abs(nowMs - item.updatedMs) <= GROUPING_MS)
                .findFirst()
                .orElseGet(() -> new Item(nextId++, refusal, 0, nowMs, nowMs, ""));
        if (earlier.count > 0) {
            items.remove(earlier);
        }
        items.addFirst(new Item(
                earlier.id,
                refusal,
                earlier.count + 1,
                earlier.createdMs,
                nowMs,
                clipped(clientInfo.apply(call).strip())));
        while (items.size() > Math.min(config.get(AccessSettings.LOG_MAX_ENTRIES), MAX_ENTRIES)) {
            items.removeLast();
        }
    }

    List<Item> latest(long count) {
        return items.stream().limit(count).toList();
    }

    void clear() {
        items.clear();
    }

    void addCountsTo(Info info) {
        info.onReset(counts::clear);
        info.add(
                InfoSection.STATS,
                fields -> Stream.of(Reason.values())
                        .forEach(reason -> fields.put(reason.infoField, counts.getOrDefault(reason, 0L))));
    }

    private static String context(Call call) {
        return switch (call.origin()) {
            case CLIENT -> call.client().transaction() == null ? "toplevel" : "multi";
            case TRANSACTION -> "multi";
            case SCRIPT -> "lua";
        };
    }
}
