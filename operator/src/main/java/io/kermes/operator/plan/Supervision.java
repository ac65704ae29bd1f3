package io.kermes.operator.plan;

import io.kermes.operator.topology.Address;
import io.kermes.operator.topology.Member;
import io.kermes.operator.topology.PodState;
import io.kermes.operator.topology.Sentinel;
import io.kermes.operator.topology.Sentinels;
import io.kermes.operator.topology.Shard;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps the sentinels' knowledge, and the replicas, in step with a shard's primary. */
record Supervision(Shard shard, Sentinels sentinels) {
    /** Sentinels that have found a primary down for this long are not going to replace it. */
    static final long PATIENCE_MS = 20_000;

    private static final String DOWN_AFTER_MS = "5000";
    private static final String FAILOVER_TIMEOUT_MS = "10000";

    /** For a shard that has a primary. */
    Stream<Step> repairs() {
        return Stream.of(monitor().stream(), tune().stream(), forget().stream(), attach())
                .flatMap(steps -> steps);
    }

    /** Which sentinel names another primary than the servers do, if any. */
    Optional<String> disagreement() {
        return sentinels.watching().stream()
                .filter(sentinel -> shard.isSilent()
                        || !sentinel.watch()
                                .orElseThrow()
                                .primary()
                                .equals(shard.node().address()))
                .findFirst()
                .map(sentinel -> "The sentinel at " + sentinel.address() + " names another primary");
    }

    /** Why the sentinels could not yet be relied on for a failover, in a shard that is whole. */
    Optional<String> flaw() {
        Set<Address> replicas = shard.replicasInStep().stream()
                .map(replica -> replica.node().address())
                .collect(Collectors.toSet());
        for (Member<Sentinel> member : sentinels.members()) {
            Optional<Sentinel.Watch> watch = member.answer().flatMap(Sentinel::watch);
            if (!member.isUp() || member.ordinal() >= sentinels.size()) {
                return Optional.of("Waiting for sentinel " + member.ordinal()
                        + (member.ordinal() < sentinels.size() ? " to start" : " to go"));
            }
            if (watch.filter(known ->
                            known.replicas().equals(replicas) && known.peers().size() == sentinels.size() - 1)
                    .isEmpty()) {
                return Optional.of(member.podName() + " has yet to find all replicas and sentinels");
            }
        }
        return disagreement();
    }

    /** A sentinel that knows the primary as a replica finds out by itself, and then tells its clients. */
    private Optional<Step> monitor() {
        Address primary = shard.node().address();
        List<Sentinel> lost = sentinels.answering().stream()
                .filter(sentinel -> sentinel.watch()
                        .map(watch -> !watch.primary().equals(primary)
                                && (watch.downMs() > PATIENCE_MS
                                        || (!watch.replicas().contains(primary) && !maySilentlyLead(watch.primary()))))
                        .orElse(true))
                .toList();
        return lost.isEmpty()
                ? Optional.empty()
                : Optional.of(new SentinelStep.Monitor(lost, shard.primary().orElseThrow(), settings()));
    }

    private boolean maySilentlyLead(Address address) {
        return shard.members().stream()
                .anyMatch(member -> member.isSilent() && member.is(pod -> address.equals(pod.address())));
    }

    private Optional<Step> tune() {
        List<Sentinel> differing = sentinels.watching().stream()
                .filter(sentinel -> !sentinel.watch()
                        .orElseThrow()
                        .settings()
                        .entrySet()
                        .containsAll(settings().entrySet()))
                .toList();
        return differing.isEmpty()
                ? Optional.empty()
                : Optional.of(new SentinelStep.TuneSentinels(differing, settings()));
    }

    private Optional<Step> forget() {
        Set<Address> running = Stream.<Member<?>>concat(shard.members().stream(), sentinels.members().stream())
                .flatMap(member -> member.pod().map(PodState::address).stream())
                .collect(Collectors.toSet());
        Map<Sentinel, List<Address>> goneBySentinel = new LinkedHashMap<>();
        for (Sentinel sentinel : sentinels.watching()) {
            Sentinel.Watch watch = sentinel.watch().orElseThrow();
            List<Address> gone = Stream.concat(watch.replicas().stream(), watch.peers().stream())
                    .filter(address -> !running.contains(address))
                    .toList();
            if (!gone.isEmpty()) {
                goneBySentinel.put(sentinel, gone);
            }
        }
        return goneBySentinel.isEmpty()
                ? Optional.empty()
                : Optional.of(new SentinelStep.ForgetAddresses(goneBySentinel));
    }

    /** Not while a sentinel believes in another primary, as it might be about to promote that very node. */
    private Stream<Step> attach() {
        return shard.members().stream()
                .filter(member -> disagreement().isEmpty()
                        && member.isUp()
                        && !shard.isPrimary(member)
                        && !member.node().follows(shard.node()))
                .map(member ->
                        new ShardStep.AttachReplica(member, shard.primary().orElseThrow()));
    }

    private Map<String, String> settings() {
        return Map.of(
                "quorum",
                Integer.toString(sentinels.majority()),
                "down-after-milliseconds",
                DOWN_AFTER_MS,
                "failover-timeout",
                FAILOVER_TIMEOUT_MS);
    }
}
