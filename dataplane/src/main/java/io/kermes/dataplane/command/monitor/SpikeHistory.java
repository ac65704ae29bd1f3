package io.kermes.dataplane.command.monitor;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.stream.Collectors;

/** The latest spikes of one event: the worst of each second that had any. */
final class SpikeHistory {
    private static final int MAX_SPIKES = 160;
    private static final int BAR_WIDTH = 50;

    private final LatencyEvent event;
    private final Deque<Spike> spikes = new ArrayDeque<>();
    private long worstEverMs;

    record Spike(long unixSeconds, long ms) {}

    SpikeHistory(LatencyEvent event) {
        this.event = event;
    }

    LatencyEvent event() {
        return event;
    }

    /** Oldest first, and never empty. */
    List<Spike> spikes() {
        return List.copyOf(spikes);
    }

    long worstEverMs() {
        return worstEverMs;
    }

    void add(long unixSeconds, long ms) {
        boolean sameSecond = !spikes.isEmpty() && spikes.getLast().unixSeconds() == unixSeconds;
        spikes.addLast(
                new Spike(unixSeconds, sameSecond ? Math.max(spikes.removeLast().ms(), ms) : ms));
        if (spikes.size() > MAX_SPIKES) {
            spikes.removeFirst();
        }
        worstEverMs = Math.max(worstEverMs, ms);
    }

    String summary() {
        LongSummaryStatistics ms = spikes.stream().mapToLong(Spike::ms).summaryStatistics();
        return event.label() + " - high " + ms.getMax() + " ms, low " + ms.getMin() + " ms (all time high "
                + worstEverMs + " ms)\n";
    }

    /** A bar for each spike. */
    String graph(long nowUnixSeconds) {
        return spikes.stream()
                .map(spike -> String.format(
                        Locale.ROOT,
                        "%6d s ago %6d ms %s\n",
                        nowUnixSeconds - spike.unixSeconds(),
                        spike.ms(),
                        "#".repeat((int) Math.ceilDiv(spike.ms() * BAR_WIDTH, worstEverMs))))
                .collect(Collectors.joining("", summary(), ""));
    }
}
