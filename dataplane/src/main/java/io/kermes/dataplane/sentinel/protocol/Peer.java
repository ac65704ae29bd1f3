package io.kermes.dataplane.sentinel.protocol;

import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.net.Endpoint;
import java.util.ArrayList;
import java.util.List;

/** Another sentinel that monitors the same primary. */
public final class Peer extends Instance {
    private static final long OPINION_PERIOD_MS = 1000;
    private static final long OPINION_LIFE_MS = 5000;

    final String id;
    long greetedMs;
    Vote vote = Vote.NONE;

    /** The last epoch in which it has answered a request for its vote, with whatever outcome. */
    long answeredEpoch;

    private long canvassedEpoch;
    private long agreedMs = Link.LONG_AGO;

    Peer(ReplicaSet set, Endpoint endpoint, String id) {
        super(set, endpoint);
        this.id = id;
        this.greetedMs = set.nowMs();
    }

    @Override
    public String name() {
        return id;
    }

    @Override
    String kind() {
        return "sentinel";
    }

    /** Whether it has lately said that the primary is down. */
    boolean agrees() {
        return set.nowMs() - agreedMs < OPINION_LIFE_MS;
    }

    void forgetOpinion() {
        agreedMs = Link.LONG_AGO;
    }

    @Override
    List<String> spelled(String... words) {
        return List.of(words);
    }

    @Override
    void introduce(Link connection, String purpose) {
        Config options = set.sentinel.options;
        String password = options.get(Options.PEER_PASSWORD);
        logIn(connection, options.get(Options.PEER_USER), password.isEmpty() ? set.sentinel.host.password() : password);
        connection.send(naming(purpose));
        if (!verified) {
            connection.call(null, List.of("SENTINEL", "MYID"), reply -> {
                verified = reply.text().equals(id);
                if (!verified) {
                    shun();
                }
            });
        }
    }

    @Override
    void inquire() {
        if (!verified || set.sentinel.isTilted() || !set.sentinel.ledger.isSaved()) {
            return;
        }
        Failover failover = set.failover;
        if (failover != null && failover.isElecting() && answeredEpoch < failover.epoch) {
            if (link.isDue(Link.Routine.OPINION, canvassedEpoch < failover.epoch ? 0 : Sentinel.TICK_MS)) {
                canvassedEpoch = failover.epoch;
                ask(failover.epoch, set.sentinel.id);
            }
        } else if (set.primary.isDown()
                && link.isDue(
                        Link.Routine.OPINION, set.isAlert() && !agrees() ? Sentinel.TICK_MS : OPINION_PERIOD_MS)) {
            ask(set.sentinel.epoch, Vote.NOBODY);
        }
    }

    private void ask(long epoch, String candidate) {
        Endpoint primary = set.primary.address();
        List<String> words = new ArrayList<>(List.of(
                "SENTINEL",
                "is-master-down-by-addr",
                primary.host(),
                Integer.toString(primary.port()),
                Long.toString(epoch),
                candidate));
        if (!set.sentinel.host.installation().isEmpty()) {
            words.add(set.sentinel.host.installation());
        }
        long view = set.view;
        link.call(Link.Routine.OPINION, words, reply -> {
            agreedMs = view == set.view && reply.textAt(0).equals("1") ? set.nowMs() : Link.LONG_AGO;
            if (!candidate.equals(Vote.NOBODY)) {
                answeredEpoch = epoch;
                record(new Vote(reply.textAt(1), Words.epoch(reply.textAt(2))));
            }
        });
    }

    private void record(Vote told) {
        if (Words.isId(told.leader()) && told.epoch() > 0 && !told.equals(vote)) {
            vote = told;
            set.sentinel.observe(told.epoch());
        }
    }
}
