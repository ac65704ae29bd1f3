package io.kermes.dataplane.cluster.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodesConfTest {
    private static final NodeId A = new NodeId("a".repeat(40));
    private static final NodeId B = new NodeId("b".repeat(40));
    private static final NodeId C = new NodeId("c".repeat(40));

    /** The first line is in Redis 7.0's form, and the others in 7.2's. */
    private static final String FILE = """
            %2$s 127.0.0.1:7001@17001 master,fail - 0 1797732032133 2 connected 9001-16383
            %1$s ::1:7000@17000,a.example,tls-port=0,shard-id=%3$s myself,master - 0 0 1 connected 0-8000 9000
            %3$s :0@0,,tls-port=0,shard-id=%2$s slave,noaddr %2$s 0 0 2 disconnected
            vars currentEpoch 5 lastVoteEpoch 3
            """.formatted(A, B, C);

    @Test
    void readsRedisFiles() {
        ClusterState state = NodesConf.parse(FILE);
        assertThat(state.myself().address()).isEqualTo(new Address("::1", 7000, 17000));
        assertThat(state.myself().hostname()).isEqualTo("a.example");
        assertThat(state.myself().shardId()).isEqualTo(C);
        assertThat(state.slots().of(state.myself())).isEqualTo(SlotRange.parseList("0-8000,9000"));
        assertThat(state.node(B).liveness()).isEqualTo(Liveness.FAILED);
        assertThat(state.node(C).primaryId()).isEqualTo(B);
        assertThat(NodesConf.format(state)).endsWith("vars currentEpoch 5 lastVoteEpoch 3\n");
    }

    @Test
    void offeredSlotsKeepTheirEpochThroughARestart() {
        ClusterState before = NodesConf.parse(FILE);
        Handover handover = before.offers().beginHandover(C, B, SlotRange.parseList("1-3,9000"));
        before.bumpEpoch();

        ClusterState after = NodesConf.parse(NodesConf.format(before));
        assertThat(NodesConf.format(after)).isEqualTo(NodesConf.format(before));
        assertThat(after.offers().handover()).isEqualTo(handover);
        assertThat(after.myClaim()).isEqualTo(new Claim(6, SlotRange.parseList("0,4-8000")));

        after.accept(after.node(B), new Claim(3, SlotRange.parseList("0-3")));
        assertThat(after.slots().of(after.myself())).isEqualTo(SlotRange.parseList("0,4-8000,9000"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            9001-16383      | 9001-16384   | line 1: the slot range 9001-16384 is invalid
            9001-16383      | 9000         | line 2: slot 9000 has two owners
            9001-16383      | [1-=-x]      | line 1: an open slot is malformed
            127.0.0.1:7001@ | 127.0.0.1:   | line 1: the address is not
            master,fail     | master,odd   | line 1: a flag is unknown
            ' 2 disconnected' | ''         | line 3: a node needs 8 fields
            myself,master   | myself,slave | this node is a replica, and no line
            myself,master   | master       | 0 lines have the flag myself
            currentEpoch 5  | currentEpoch x | line 4: a number is malformed
            lastVoteEpoch 3 | handover x   | line 4: a variable's value is incomplete
            """)
    void damageIsRefusedByLine(String good, String bad, String message) {
        assertThatThrownBy(() -> NodesConf.parse(FILE.replace(good, bad))).hasMessageStartingWith(message);
    }

    @Test
    void fileCutShortAnywhereIsRefused() {
        IntStream.range(0, FILE.length())
                .forEach(length -> assertThatThrownBy(() -> NodesConf.parse(FILE.substring(0, length)))
                        .isInstanceOf(IllegalArgumentException.class));
    }
}
