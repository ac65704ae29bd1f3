package io.kermes.dataplane.cluster.bus;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** In a cluster of this size heartbeats name only some of the nodes, and minor news goes only to some. */
class LargeClusterTest {
    @Test
    void everyNodeLearnsOfEachChangeAndHeartbeatsStaySmall() {
        try (LargeCluster cluster = new LargeCluster(1, 20)) {
            assertThat(cluster.meet().ms()).isLessThan(1000);
            cluster.assignSlotsAndReplicas();
            Traffic quiet = cluster.rest().traffic();
            assertThat(quiet.bytes() / quiet.messages()).isLessThan(3200);
            assertThat(cluster.moveSlot().ms()).isLessThan(Bus.TICK_MS);
            assertThat(cluster.killPrimary().ms())
                    .as("one and a half time-outs")
                    .isLessThan(7500);
        }
    }
}
