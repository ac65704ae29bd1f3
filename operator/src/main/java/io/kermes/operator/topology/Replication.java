package io.kermes.operator.topology;

import java.util.Comparator;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A node's part in replication, from INFO.
 *
 * @param primary whom it follows; null on a primary
 * @param staleSeconds how long ago a replica last heard its primary's stream; -1 if it has not since it started
 * @param term zero for a node that has never shared its data; otherwise it ranks copies before the offset does
 * @param isolated whether a primary refuses writes, because its replicas have gone silent
 */
public record Replication(
        @Nullable Address primary,
        boolean linkUp,
        long staleSeconds,
        long term,
        long offset,
        Standing standing,
        boolean handingOver,
        boolean isolated) {

    /** The newest copy is the greatest. */
    public static final Comparator<Replication> BY_PROGRESS =
            Comparator.comparingLong(Replication::term).thenComparingLong(Replication::offset);

    /** Whether a primary may act as one. After a restart it is in doubt. */
    public enum Standing {
        APPOINTED,
        WAITING,
        BEHIND
    }

    static Replication of(InfoReply info) {
        boolean linkUp = info.text("master_link_status").equals("up");
        return new Replication(
                info.text("role").equals("slave")
                        ? new Address(info.text("master_host"), (int) info.number("master_port"))
                        : null,
                linkUp,
                info.number(linkUp ? "master_last_io_seconds_ago" : "master_link_down_since_seconds"),
                info.number("master_term"),
                info.number("master_repl_offset"),
                Standing.valueOf(info.text("master_standing").toUpperCase(Locale.ROOT)),
                !info.text("master_failover_state").equals("no-failover"),
                info.number("master_isolated") == 1);
    }

    public boolean isReplica() {
        return primary != null;
    }

    public boolean hasData() {
        return term > 0;
    }

    /** Whether a replica was in step with its primary in this life, and so has more than what was on its disk. */
    public boolean wasLevel() {
        return isReplica() && staleSeconds >= 0;
    }
}
