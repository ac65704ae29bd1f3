package io.kermes.operator.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.operator.topology.Address;
import io.kermes.operator.topology.ClusterView;
import io.kermes.operator.topology.Node;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A server that sentinels watch. It restarts as a primary in doubt, whatever it was. */
final class ModelLoneServer extends ModelServer {
    private Address primary;

    ModelLoneServer(ModelKubernetes world) {
        super(world);
    }

    @Override
    Address primaryAddress() {
        return primary;
    }

    @Override
    Optional<ModelServer> upstream() {
        return Optional.ofNullable(primary).flatMap(world::at).map(ModelServer.class::cast);
    }

    /** Clients do not come to a primary that has been replaced. */
    @Override
    boolean serves() {
        return leads()
                && roster.allowsService()
                && pod.set.pods.values().stream()
                        .noneMatch(other -> other.process instanceof ModelServer server && server.term > term);
    }

    @Override
    void handOverTo(ModelServer replica) {
        replica.copy(this);
        ((ModelLoneServer) replica).promote();
        follow(replica.pod.address);
    }

    @Override
    void start() {
        primary = null;
        super.start();
    }

    @Override
    Node answer() {
        return answer(ClusterView.NONE, 0);
    }

    @Override
    void execute(List<String> words) {
        if (words.equals(List.of("REPLICAOF", "NO", "ONE"))) {
            assertFitToLead();
            promote();
        } else if (words.getFirst().equals("REPLICAOF")) {
            assertThat(!world.isReplicated
                            && BY_PROGRESS.compare(this, (ModelServer)
                                            world.at(addressAt(words, 1)).orElseThrow())
                                    > 0)
                    .as("%s is ahead of its new primary", pod.name())
                    .isFalse();
            follow(addressAt(words, 1));
        } else if (words.getFirst().equals("FAILOVER")) {
            handOverTo((ModelServer) world.at(addressAt(words, 2)).orElseThrow());
        } else {
            super.execute(words);
        }
    }

    void promote() {
        if (!leads()) {
            primary = null;
            lead();
        }
    }

    void follow(Address address) {
        primary = address;
        beginFollowing();
    }

    private void assertFitToLead() {
        Stream<ModelServer> rivals = levelAt < 0 && !world.isReplicated
                ? pod.set.copies().stream()
                : pod.set.answeringServers().stream().filter(server -> !server.pod.terminating);
        assertThat(rivals)
                .as("copies that are newer than %s", pod.name())
                .noneMatch(rival -> BY_PROGRESS.compare(rival, this) > 0);
        assertThat(ModelSentinel.answering(world))
                .as("sentinels that could promote another than %s", pod.name())
                .noneMatch(sentinel -> sentinel.couldReplace(this));
    }
}
