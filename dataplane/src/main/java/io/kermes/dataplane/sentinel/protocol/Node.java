package io.kermes.dataplane.sentinel.protocol;

import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.replication.protocol.Standing;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A server with data: the primary, or one that should be its replica. */
public final class Node extends Instance {
    static final long INFO_PERIOD_MS = 10_000;

    private static final long UNSETTLED_INFO_PERIOD_MS = 1000;
    private static final long ROLE_PERIOD_MS = 200;
    private static final long DEFAULT_PRIORITY = 100;

    Report report = Report.NONE;
    long askedMs = Link.LONG_AGO;
    long roleSinceMs;

    /** Since when it has been seen, with no break, in its role and with its primary. */
    long placedMs;

    long orderedMs = Link.LONG_AGO;
    long priority = DEFAULT_PRIORITY;

    /** The term of its data. A restarted node that appoints itself raises its own term, with no newer data. */
    long dataTerm = -1;

    private final Subscription subscription = new Subscription(this);
    private String info = "";
    private long reportedView = -1;
    private boolean reportedOnLink;
    private long rebootedMs = NEVER;

    Node(ReplicaSet set, Endpoint endpoint) {
        super(set, endpoint);
        roleSinceMs = set.nowMs();
    }

    @Override
    public String name() {
        Endpoint address = address();
        if (equals(set.primary)) {
            return set.name;
        }
        return address.host().contains(":") ? "[" + address.host() + "]:" + address.port() : address.toString();
    }

    /** Its last INFO, or empty. */
    public String info() {
        return info;
    }

    public long infoAgeMs() {
        return info.isEmpty() ? 0 : set.nowMs() - askedMs;
    }

    public boolean isAnnounced() {
        return report.isAnnounced();
    }

    @Override
    String kind() {
        return equals(set.primary) ? "master" : "slave";
    }

    /** Whether its report was asked for since the primary last changed. */
    boolean hasReported() {
        return reportedView == set.view;
    }

    /** Whether its report can be acted on: it is also from the process that is connected now. */
    boolean isCurrent() {
        return reportedOnLink && hasReported();
    }

    boolean follows(Node primary) {
        return primary.isAt(report.follows());
    }

    /** Makes it a replica of another, or with null a primary. Its clients are closed, so that they ask anew. */
    void order(@Nullable Endpoint primary) {
        orderedMs = set.nowMs();
        link.send(
                primary == null
                        ? spelled("SLAVEOF", "NO", "ONE")
                        : spelled("SLAVEOF", primary.host(), Integer.toString(primary.port())));
        link.send(spelled("CLIENT", "KILL", "TYPE", "normal"));
        link.send(spelled("CLIENT", "KILL", "TYPE", "pubsub"));
        askForInfo();
        persistRole();
    }

    void persistRole() {
        link.send(spelled("CONFIG", "REWRITE"));
    }

    @Override
    List<String> spelled(String... words) {
        List<String> spelled = new ArrayList<>(List.of(words));
        spelled.set(0, set.renames.getOrDefault(words[0], words[0]));
        return spelled;
    }

    @Override
    void introduce(Link connection, String purpose) {
        logIn(connection, set.options.get(Options.USER), set.options.get(Options.PASSWORD));
        connection.send(naming(purpose));
    }

    @Override
    void inquire() {
        subscription.attend();
        if (link.isDue(Link.Routine.INFO, infoPeriodMs())) {
            askForInfo();
        }
        // A handover may break no connection, and ROLE costs far less than INFO.
        if (equals(set.primary)
                && report.isKermes()
                && report.isPrimary()
                && link.isDue(Link.Routine.ROLE, ROLE_PERIOD_MS)) {
            link.call(Link.Routine.ROLE, spelled("ROLE"), this::compareRole);
        }
    }

    @Override
    boolean hasFailed() {
        return super.hasFailed() || (equals(set.primary) && failsAsPrimary());
    }

    @Override
    void pinged(Reply reply) {
        super.pinged(reply);
        if (!reply.isError()) {
            rebootedMs = NEVER;
        } else if (reply.text().startsWith("BEHIND") && report.standing() != Standing.BEHIND) {
            link.expedite(Link.Routine.INFO);
        } else if (reply.text().startsWith("BUSY") && isDown() && verified) {
            link.send(spelled("SCRIPT", "KILL"));
        }
    }

    @Override
    void disconnect(long pauseMs) {
        super.disconnect(pauseMs);
        subscription.link.drop(pauseMs);
    }

    @Override
    public void broke() {
        super.broke();
        reportedOnLink = false;
        subscription.link.drop(0);
        if (equals(set.primary) && !isDown()) {
            set.alert();
        }
    }

    private boolean failsAsPrimary() {
        long rebootLimitMs = set.options.get(Options.REBOOT_DOWN_AFTER_MS);
        if (rebootLimitMs > 0 && rebootedMs != NEVER && set.hasPassed(rebootedMs + rebootLimitMs)) {
            return true;
        }
        long demotedMs = set.nowMs() - Math.max(roleSinceMs, set.switchedMs);
        return hasReported()
                && (report.standing() == Standing.BEHIND
                        || (!report.isPrimary() && demotedMs > set.downAfterMs() + 2 * INFO_PERIOD_MS));
    }

    private long infoPeriodMs() {
        if (set.isAlert() || (equals(set.primary) && report.standing() == Standing.WAITING)) {
            return Sentinel.TICK_MS;
        }
        boolean settled = equals(set.primary)
                ? report.leads() && !set.replicas.isEmpty()
                : follows(set.primary) && report.isLinkUp();
        return settled && isCurrent() && !set.primary.isDown() ? INFO_PERIOD_MS : UNSETTLED_INFO_PERIOD_MS;
    }

    private void compareRole(Reply role) {
        List<Reply> parts = role.items();
        if (role.textAt(0).equals("slave")) {
            set.alert();
        } else if (parts.size() == 3
                && parts.getLast().items().size() > report.replicas().size()) {
            link.expedite(Link.Routine.INFO);
        }
    }

    private void askForInfo() {
        long nowMs = set.nowMs();
        long view = set.view;
        link.call(Link.Routine.INFO, spelled("INFO"), reply -> {
            Report next = Report.parse(reply.text());
            if (!reply.isError() && set.discovery.admits(this, next)) {
                accept(next);
                info = reply.text();
                askedMs = nowMs;
                reportedView = view;
                set.discovery.learnFrom(this);
            }
        });
    }

    private void accept(Report next) {
        boolean sameProcess = next.runId().equals(report.runId());
        if (!sameProcess && !info.isEmpty()) {
            rebootedMs = set.nowMs();
            set.note("+reboot", label());
        }
        boolean wasPrimary = info.isEmpty() ? equals(set.primary) : report.isPrimary();
        if (next.isPrimary() != wasPrimary) {
            roleSinceMs = set.nowMs();
            set.note(
                    next.isPrimary() == equals(set.primary) ? "+role-change" : "-role-change",
                    label() + " new reported role is " + (next.isPrimary() ? "master" : "slave"));
            set.alert();
        }
        if (!reportedOnLink || isDown() || !Objects.equals(next.follows(), report.follows())) {
            placedMs = set.nowMs();
        }
        if (!(sameProcess && next.isPrimary() && wasPrimary)) {
            dataTerm = next.isPrimary() && next.offset() == 0 ? Math.min(next.term(), 0) : next.term();
        }
        priority = next.priority() < 0 ? priority : next.priority();
        report = next;
        verified = true;
        reportedOnLink = true;
    }
}
