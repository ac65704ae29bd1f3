package io.kermes.dataplane.cluster.bus;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kermes.dataplane.cluster.wire.MessageType;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class FailoverSimulationTest {

    @Test
    void noSlotHasTwoPrimariesInAnEpochAndAllAgreeAfterHealing() {
        Schedule.seeds(1000).forEach(seed -> Schedule.run(seed, _ -> {}));
    }

    @Test
    void plantedDoubleVoteIsCaught() {
        Consumer<SimulatedNode> votesForEveryone = node -> node.bus.addObserver((sender, header, type) -> {
            if (type == MessageType.FAILOVER_AUTH_REQUEST) {
                node.bus.courier().vote(sender, header.currentEpoch());
            }
        });

        assertThatThrownBy(() -> LongStream.range(0, 100).forEach(seed -> Schedule.run(seed, votesForEveryone)))
                .hasMessageContainingAll("-Dkermes.seed=", "two primaries for a slot");
    }
}
