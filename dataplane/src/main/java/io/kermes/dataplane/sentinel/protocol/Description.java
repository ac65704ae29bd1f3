package io.kermes.dataplane.sentinel.protocol;

import io.kermes.dataplane.config.Setting;
import io.kermes.dataplane.net.Endpoint;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The fields with which SENTINEL MASTERS, REPLICAS and SENTINELS describe an instance. */
public final class Description {
    private final Map<String, String> fields = new LinkedHashMap<>();
    private final Instance instance;
    private final ReplicaSet set;

    private Description(Instance instance) {
        this.instance = instance;
        this.set = instance.set;
    }

    public static Map<String, String> of(Instance instance) {
        Description description = new Description(instance);
        description.describe();
        return description.fields;
    }

    /** For INFO. */
    public static String summaryOf(ReplicaSet set) {
        String status = set.primary.isDown() ? "sdown" : "ok";
        return "name=" + set.name + ",status=" + (set.isObjectivelyDown() ? "odown" : status) + ",address="
                + set.primary.address() + ",slaves=" + set.replicas.size() + ",sentinels=" + (set.peers.size() + 1);
    }

    private void describe() {
        boolean isPrimary = instance.equals(set.primary);
        put("name", instance.name());
        put("ip", instance.address().host());
        put("port", instance.endpoint.port());
        put("runid", instance instanceof Node node ? node.report.runId() : instance.name());
        put("flags", flags(isPrimary));
        put("link-pending-commands", instance.link.pendingCount());
        put("link-refcount", 1);
        if (isPrimary && set.isFailingOver()) {
            put("failover-state", set.failover == null ? "reconf_slaves" : set.failover.state.label);
        }
        putAge("last-ping-sent", instance.unansweredSinceMs);
        putAge("last-ok-ping-reply", instance.aliveMs);
        putAge("last-ping-reply", instance.repliedMs);
        if (instance.isDown()) {
            putAge("s-down-time", instance.downSinceMs);
        }
        if (isPrimary && set.isObjectivelyDown()) {
            putAge("o-down-time", set.objectivelyDownSinceMs);
        }
        putOption(Options.DOWN_AFTER_MS);
        switch (instance) {
            case Node node -> describeNode(node, isPrimary);
            case Peer peer -> describePeer(peer);
        }
    }

    private String flags(boolean isPrimary) {
        Map<String, Boolean> flags = new LinkedHashMap<>();
        flags.put("s_down", instance.isDown());
        flags.put("o_down", isPrimary && set.isObjectivelyDown());
        flags.put(instance.kind(), true);
        flags.put("disconnected", !instance.verified);
        flags.put("master_down", instance instanceof Peer peer && peer.agrees());
        flags.put("failover_in_progress", isPrimary && set.isFailingOver());
        flags.put("promoted", set.failover != null && instance.equals(set.failover.target));
        if (instance instanceof Node node) {
            Optional.ofNullable(set.repointing.progress.get(node))
                    .ifPresent(progress -> flags.put(progress.flag, true));
        }
        return flags.entrySet().stream()
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .collect(Collectors.joining(","));
    }

    private void describeNode(Node node, boolean isPrimary) {
        put("info-refresh", node.infoAgeMs());
        put("role-reported", (node.info().isEmpty() ? isPrimary : node.report.isPrimary()) ? "master" : "slave");
        putAge("role-reported-time", node.roleSinceMs);
        if (isPrimary) {
            describePrimary();
        } else {
            describeReplica(node);
        }
    }

    private void describePrimary() {
        put("config-epoch", set.configEpoch);
        put("num-slaves", set.replicas.size());
        put("num-other-sentinels", set.peers.size());
        Stream.of(Options.QUORUM, Options.FAILOVER_TIMEOUT_MS, Options.PARALLEL_SYNCS)
                .forEach(this::putOption);
        Options.SCRIPTS.stream()
                .filter(script -> !set.options.get(script).isEmpty())
                .forEach(this::putOption);
    }

    private void describeReplica(Node node) {
        Report report = node.report;
        Endpoint upstream = Objects.requireNonNullElse(report.follows(), new Endpoint("?", 0));
        put("master-link-down-time", report.linkDownMs());
        put("master-link-status", report.isLinkUp() ? "ok" : "err");
        put("master-host", upstream.host());
        put("master-port", upstream.port());
        put("slave-priority", node.priority);
        put("slave-repl-offset", report.offset());
        put("replica-announced", report.isAnnounced() ? 1 : 0);
    }

    private void describePeer(Peer peer) {
        putAge("last-hello-message", peer.greetedMs);
        put("voted-leader", peer.vote.equals(Vote.NONE) ? "?" : peer.vote.leader());
        put("voted-leader-epoch", peer.vote.epoch());
    }

    private void putOption(Setting<?> option) {
        put(option.name(), set.options.get(option));
    }

    private void putAge(String name, long sinceMs) {
        put(name, sinceMs == Instance.NEVER ? 0 : set.nowMs() - sinceMs);
    }

    private void put(String name, Object value) {
        fields.put(name, value.toString());
    }
}
