package io.kermes.dataplane.sentinel.protocol;

import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.replication.protocol.Standing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a node's INFO says.
 *
 * @param lacksMajority whether it has replicated durability, and serves nothing until more replicas follow it
 * @param follows null for a primary
 * @param linkDownMs zero while the link is up, and negative if it has never been
 * @param term negative unless the node is Kermes
 * @param priority negative for a primary, which reports none
 */
public record Report(
        String runId,
        String installation,
        boolean isPrimary,
        Standing standing,
        boolean isHandingOver,
        boolean lacksMajority,
        boolean canBeIsolated,
        boolean isIsolated,
        String tookOverFrom,
        List<Endpoint> replicas,
        @Nullable Endpoint follows,
        boolean isLinkUp,
        long linkDownMs,
        long term,
        long offset,
        long priority,
        boolean isAnnounced) {
    static final Report NONE = parse("");

    public static Report parse(String info) {
        Map<String, String> fields = pairs(info.lines(), ':');
        boolean isPrimary = "master".equals(fields.get("role"));
        return new Report(
                fields.getOrDefault("run_id", ""),
                fields.getOrDefault("installation_id", ""),
                isPrimary,
                switch (fields.getOrDefault("master_standing", "")) {
                    case "waiting" -> Standing.WAITING;
                    case "behind" -> Standing.BEHIND;
                    default -> Standing.APPOINTED;
                },
                !fields.getOrDefault("master_failover_state", "no-failover").equals("no-failover"),
                !fields.getOrDefault("durability_reason", "").isEmpty(),
                Words.number(fields.get("master_isolation_timeout"), 0) > 0,
                "1".equals(fields.get("master_isolated")),
                fields.getOrDefault("took_over_from", ""),
                replicasIn(fields),
                Words.endpoint(fields.get("master_host"), fields.get("master_port")),
                "up".equals(fields.get("master_link_status")),
                TimeUnit.SECONDS.toMillis(Words.number(fields.get("master_link_down_since_seconds"), 0)),
                Words.number(fields.get("master_term"), -1),
                Words.number(fields.get(isPrimary ? "master_repl_offset" : "slave_repl_offset"), 0),
                Words.number(fields.get("slave_priority"), -1),
                !"0".equals(fields.get("replica_announced")));
    }

    /** Whether it takes writes. */
    boolean leads() {
        return isPrimary && standing == Standing.APPOINTED;
    }

    boolean isKermes() {
        return term >= 0;
    }

    @Nullable
    Endpoint predecessor() {
        int colon = tookOverFrom.lastIndexOf(':');
        return colon < 0 ? null : Words.endpoint(tookOverFrom.substring(0, colon), tookOverFrom.substring(colon + 1));
    }

    private static List<Endpoint> replicasIn(Map<String, String> fields) {
        List<Endpoint> replicas = new ArrayList<>();
        for (int index = 0; fields.containsKey("slave" + index); index++) {
            Map<String, String> parts =
                    pairs(Stream.of(fields.getOrDefault("slave" + index, "").split(",", -1)), '=');
            Endpoint replica = Words.endpoint(parts.get("ip"), parts.get("port"));
            if (replica != null) {
                replicas.add(replica);
            }
        }
        return replicas;
    }

    private static Map<String, String> pairs(Stream<String> texts, char separator) {
        Map<String, String> pairs = new HashMap<>();
        texts.forEach(text -> {
            int at = text.indexOf(separator);
            if (at > 0) {
                pairs.put(text.substring(0, at), text.substring(at + 1));
            }
        });
        return pairs;
    }
}
