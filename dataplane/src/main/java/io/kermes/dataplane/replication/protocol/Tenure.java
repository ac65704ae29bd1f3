package io.kermes.dataplane.replication.protocol;

import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.replication.quorum.Quorum;

/**
 * A primary's {@link Standing}.
 *
 * <p>A primary that restarts may have less than its replicas, or nothing, and a full sync would spread that loss. One
 * that is set to yield therefore starts in doubt, and never gives a full sync to a replica that is ahead of it.
 */
final class Tenure {
    /** Once one replica has proved not to be ahead, the others have this long to say that they are. */
    private static final long GRACE_MS = 1000;

    private final Host host;
    private final History history;
    private Standing standing = Standing.APPOINTED;
    private long doubtedMs;
    private long graceEndsMs = Long.MAX_VALUE;
    private long outrunMs;

    Tenure(Host host, History history) {
        this.host = host;
        this.history = history;
    }

    Standing standing() {
        return standing;
    }

    boolean isAppointed() {
        return standing == Standing.APPOINTED;
    }

    long outrunAgoMs() {
        return host.nowMs() - outrunMs;
    }

    void appoint() {
        standing = Standing.APPOINTED;
    }

    void doubt() {
        standing = Standing.WAITING;
        doubtedMs = host.nowMs();
    }

    boolean hasWaitedEnough() {
        if (standing != Standing.WAITING) {
            return false;
        }
        long timeoutMs = host.options().yieldTimeoutMs();
        return host.nowMs() >= graceEndsMs || (timeoutMs > 0 && host.nowMs() - doubtedMs >= timeoutMs);
    }

    /** A nominee is behind only for as long as the better copy calls, since another majority may yet do. */
    void reviewNomination(Quorum quorum) {
        boolean isOutrun = quorum.leader().betterCopy() != null;
        outrunMs = isOutrun ? host.nowMs() : outrunMs;
        if (isOutrun != (standing == Standing.BEHIND)) {
            host.log("This nominee is " + (isOutrun ? "behind: " + quorum.obstacle() : "no longer behind"));
            standing = isOutrun ? Standing.BEHIND : Standing.APPOINTED;
            host.roleChanged();
        }
    }

    /** For a primary in doubt. Throws the {@link CommandError} that refuses the replica, if it must. */
    void weigh(SyncRequest replica, String id, long offset) {
        if (isAhead(replica, id, offset)) {
            outrunMs = host.nowMs();
            if (standing != Standing.BEHIND) {
                host.log(
                        "A replica has more than this primary, which yields: it serves nothing until it is given a role");
                standing = Standing.BEHIND;
                host.dropReplicas();
                host.roleChanged();
            }
        }
        if (standing == Standing.BEHIND) {
            throw new CommandError("NOMASTERLINK This primary has restarted with less than a replica has");
        }
        // A sync would give both a term, and so pass their emptiness off as a copy of the data.
        if (history.term() == 0) {
            throw new CommandError("NOMASTERLINK This primary has started empty, and has yet to be appointed");
        }
        // A replica with nothing is no evidence that those with something will not come.
        if (offset >= 0) {
            graceEndsMs = Math.min(graceEndsMs, host.nowMs() + GRACE_MS);
        }
    }

    private boolean isAhead(SyncRequest replica, String id, long offset) {
        if (offset < 0 || history.includes(id, offset)) {
            return false;
        }
        long term = replica.isKermes() ? replica.term : history.term();
        return term == history.term() ? offset > history.offset() : term > history.term();
    }
}
