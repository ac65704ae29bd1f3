package io.kermes.operator.scale;

import java.util.List;

/** A server of a RedisSentinel, or the part of a cluster's node that replicates. */
class StandInServer extends StandIn {
    static final int PORT = 6379;

    final String pod;
    /** Null on a primary. */
    StandInServer primary;

    private long term;

    StandInServer(String pod, String ip, List<StandIn> group) {
        super(ip, group);
        this.pod = pod;
    }

    /** As the sentinels would, of which Kubernetes hears nothing. Returns the new primary. */
    static StandInServer failOver(List<StandIn> group) {
        synchronized (group) {
            StandIn any = group.getFirst();
            StandInServer heir = any.all(StandInServer.class)
                    .filter(server -> server.primary != null)
                    .findFirst()
                    .orElseThrow();
            heir.primary.primary = heir;
            heir.lead();
            any.all(StandInSentinel.class).forEach(sentinel -> sentinel.watched = heir);
            return heir;
        }
    }

    final void lead() {
        term = 1
                + all(StandInServer.class)
                        .mapToLong(server -> server.term)
                        .max()
                        .orElseThrow();
        primary = null;
    }

    @Override
    String info() {
        long shardTerm = primary == null ? term : primary.term;
        String role = primary == null
                ? "role:master"
                : "role:slave\r\nmaster_link_status:up\r\nmaster_host:" + primary.ip + "\r\nmaster_port:" + PORT;
        return role + "\r\nmaster_term:" + shardTerm + "\r\nmaster_standing:"
                + (shardTerm > 0 ? "appointed" : "waiting") + "\r\nmaster_failover_state:no-failover\r\n";
    }

    @Override
    Object execute(List<String> words) {
        if (!words.getFirst().equals("REPLICAOF")) {
            throw new IllegalArgumentException("no stand-in for " + words);
        }
        if (words.get(1).equals("NO")) {
            lead();
        } else {
            primary = at(this, words.get(1));
        }
        return OK;
    }

    static StandInServer at(StandIn asker, String ip) {
        return asker.all(StandInServer.class)
                .filter(server -> server.ip.equals(ip))
                .findFirst()
                .orElseThrow();
    }
}
