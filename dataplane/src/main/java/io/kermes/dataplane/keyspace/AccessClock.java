package io.kermes.dataplane.keyspace;

import java.util.random.RandomGenerator;

/**
 * The 24-bit stamp that says how an entry has been used. By recency, it is a count of seconds, which wraps after 194
 * days. By frequency, it is 16 bits of minutes and an 8-bit counter, which grows with the logarithm of the uses and
 * falls while there are none.
 */
public final class AccessClock {
    /** For an idle time or a frequency that is not known. */
    public static final int UNSTATED = -1;

    private static final int STAMP_MASK = (1 << 24) - 1;

    /** Well short of where the stamp wraps, which would make the oldest keys the newest. */
    private static final int MAX_RESTORED_IDLE_SECONDS = STAMP_MASK / 4 * 3;

    private static final int MINUTES_MASK = (1 << 16) - 1;
    private static final int MAX_COUNTER = 255;
    /** A new key starts above zero, or it would be evicted before it could earn its place. */
    private static final int NEW_COUNTER = 5;

    private final Moment moment;
    private final RandomGenerator random;
    private boolean byFrequency;
    private int logFactor;
    private int decayMinutes;

    AccessClock(Moment moment, RandomGenerator random) {
        this.moment = moment;
        this.random = random;
    }

    public boolean isByFrequency() {
        return byFrequency;
    }

    /** Stamps made the other way mean nothing, until their keys are next used. */
    public void configure(boolean isByFrequency, int newLogFactor, int newDecayMinutes) {
        byFrequency = isByFrequency;
        logFactor = newLogFactor;
        decayMinutes = newDecayMinutes;
    }

    public long idleSeconds(Entry entry) {
        return ((long) seconds() - Layout.stamp(entry.header)) & STAMP_MASK;
    }

    /** From 0 to 255. */
    public int frequency(Entry entry) {
        return decayedCounter(Layout.stamp(entry.header));
    }

    /** Gives an entry the history that it had elsewhere, as far as that is stated and of the kind that is kept here. */
    public void restore(Entry entry, long idleSeconds, int frequency) {
        if (byFrequency && frequency >= 0) {
            Layout.setStamp(entry.header, withCounter(frequency));
        } else if (!byFrequency && idleSeconds >= 0) {
            Layout.setStamp(
                    entry.header, (seconds() - (int) Math.min(idleSeconds, MAX_RESTORED_IDLE_SECONDS)) & STAMP_MASK);
        }
    }

    int created() {
        return byFrequency ? withCounter(NEW_COUNTER) : seconds();
    }

    void touch(long header) {
        int old = Layout.stamp(header);
        int stamp = byFrequency ? withCounter(counted(decayedCounter(old))) : seconds();
        // A store would dirty the cache line even if it changed nothing.
        if (stamp != old) {
            Layout.setStamp(header, stamp);
        }
    }

    private int counted(int counter) {
        long odds = (long) Math.max(counter - NEW_COUNTER, 0) * logFactor + 1;
        return counter < MAX_COUNTER && random.nextLong(odds) == 0 ? counter + 1 : counter;
    }

    private int decayedCounter(int stamp) {
        int idleMinutes = (minutes() - (stamp >>> Byte.SIZE)) & MINUTES_MASK;
        return Math.max((stamp & MAX_COUNTER) - (decayMinutes == 0 ? 0 : idleMinutes / decayMinutes), 0);
    }

    private int withCounter(int counter) {
        return minutes() << Byte.SIZE | counter;
    }

    private int minutes() {
        return (int) (moment.nowMs() / 60_000) & MINUTES_MASK;
    }

    private int seconds() {
        return (int) (moment.nowMs() / 1000) & STAMP_MASK;
    }
}
