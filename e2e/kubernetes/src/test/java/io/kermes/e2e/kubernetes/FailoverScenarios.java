package io.kermes.e2e.kubernetes;

import static io.kermes.e2e.kubernetes.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Primaries with no volume die, freeze, are cut off and are moved, all with the default settings. */
abstract class FailoverScenarios extends Scenarios {
    private final String neighbourSpec;

    FailoverScenarios(Kind kind, String spec, String neighbourSpec) {
        super(kind, spec);
        this.neighbourSpec = neighbourSpec;
    }

    @Test
    @Order(10)
    void noShardHasAllItsCopiesInOneZone() {
        Map<String, String> zones =
                kubectl.list("nodes", "{.metadata.name} {.metadata.labels.topology\\.kubernetes\\.io/zone}").stream()
                        .map(line -> line.split(" ", 2))
                        .filter(fields -> fields.length == 2 && !fields[1].isEmpty())
                        .collect(Collectors.toMap(fields -> fields[0], fields -> fields[1]));
        assumeTrue(Set.copyOf(zones.values()).size() >= 3, "It needs three zones");

        Map<String, Set<String>> zonesOfShards = installation.pods().stream()
                .collect(Collectors.groupingBy(
                        Pod::shard, Collectors.mapping(pod -> zones.get(pod.node()), Collectors.toSet())));

        assertThat(zonesOfShards)
                .allSatisfy((shard, used) ->
                        assertThat(used).as("zones of shard %s", shard).hasSizeGreaterThan(1));
    }

    @Test
    @Order(20)
    @Tag("core")
    void killedPrimaryThatIsBackAtOnceYieldsToItsReplica() {
        Pod primary = installation.primary();

        nodes().kill(primary);

        awaitReplica(primary);
        outcome().assertFailedOverInTime();
    }

    @Test
    @Order(30)
    void primaryStepsDownOnRequest() {
        List<String> before = installation.incarnations();

        stepDown(installation.primary());

        assertThat(installation.incarnations()).isEqualTo(before);
        outcome().assertSeamless();
    }

    @Test
    @Order(40)
    void writesResumeWhileTheOperatorIsDown() {
        Nodes nodes = nodes();
        Pod primary = installation.primary();

        try (var _ = Operator.stop()) {
            nodes.destroy(List.of(primary));
            awaitWrites();
        }

        installation.awaitSuccessor(primary);
        outcome().assertFailedOverInTime();
    }

    @Test
    @Order(50)
    void frozenPrimaryIsReplacedAndWakesAsAReplica() {
        Nodes nodes = nodes();
        Pod primary = installation.primary();

        nodes.freeze(primary);
        awaitWrites();
        nodes.thaw(primary);

        awaitReplica(primary);
        outcome().assertFailedOverInTime();
    }

    @Test
    @Order(60)
    void primaryThatIsCutOffIsReplacedAndStopsTakingWrites() {
        Nodes nodes = nodes();
        Pod primary = lonePrimaryAwayFromTheClient();
        String key = "{" + hashTagOn(primary) + "}:probe";
        Supplier<String> write = () -> nodes.askFromItsNode(primary, password, "SET", key, "1");
        assertThat(write.get()).isEqualTo("OK");

        try (var _ = nodes.cut(primary.node())) {
            awaitWrites();
            eventually("the old primary refuses writes")
                    .atMost(Duration.ofSeconds(15))
                    .until(() -> !write.get().equals("OK"));
        }

        awaitReplica(primary);
        outcome().assertFailedOverInTime();
    }

    /** The neighbour has the same name and password, so neither can be what keeps the two apart. */
    @Test
    @Order(70)
    void anotherInstallationAtThePrimarysAddressStaysApart() {
        Nodes nodes = nodes();
        TestNamespace elsewhere = new TestNamespace();
        Installation neighbour = new Installation(elsewhere.kubectl(), installation.kind(), NAME);
        elsewhere.create();
        try {
            startAtThePrimarysAddress(nodes, neighbour);

            new Health(neighbour, client).await();
            awaitWhole();
            assertThat(client.askEach(neighbour.dataPods(), "DBSIZE").values())
                    .extracting(Reply::text)
                    .containsOnly("0");
        } catch (AssertionError | RuntimeException e) {
            elsewhere.saveDiagnostics("neighbour");
            throw e;
        } finally {
            elsewhere.delete();
        }
        eventually("the neighbour is gone").until(() -> neighbour.pods().isEmpty());
        outcome().assertFailedOverInTime();
    }

    /** Last, since it leaves the pods on two nodes. */
    @Test
    @Order(80)
    void drainingThePrimarysNodeLosesNoWrite() {
        Nodes nodes = nodes();
        String node = lonePrimaryAwayFromTheClient().node();

        try (var _ = nodes.cordon(node)) {
            nodes.drain(node);
            awaitWhole();
            assertThat(installation.pods()).extracting(Pod::node).doesNotContain(node);
        }

        outcome().assertSeamless();
    }

    private void startAtThePrimarysAddress(Nodes nodes, Installation neighbour) {
        Pod primary = installation.primary();
        try (var _ = nodes.cordonAll()) {
            neighbour.createPassword(password);
            neighbour.create(neighbourSpec);
            Pod stranger = eventually("the neighbour has a pod")
                    .until(neighbour::dataPods, pods -> !pods.isEmpty())
                    .getFirst();
            nodes.destroy(List.of(primary));
            installation.awaitGone(List.of(primary));
            nodes.startInPlaceOf(primary, neighbour, stranger);
        }
    }
}
