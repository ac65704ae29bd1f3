package io.kermes.dataplane.keyspace;

/** The 24-bit stamp that says when an entry was last used: a count of seconds, which wraps after 194 days. */
final class AccessClock {
    private static final int STAMP_MASK = (1 << 24) - 1;

    private final Moment moment;

    AccessClock(Moment moment) {
        this.moment = moment;
    }

    int created() {
        return (int) (moment.nowMs() / 1000) & STAMP_MASK;
    }

    void touch(long header) {
        int stamp = created();
        // A store would dirty the cache line even if it changed nothing.
        if (Layout.stamp(header) != stamp) {
            Layout.setStamp(header, stamp);
        }
    }
}
