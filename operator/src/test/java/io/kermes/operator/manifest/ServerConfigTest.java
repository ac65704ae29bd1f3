package io.kermes.operator.manifest;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodBuilder;
import io.fabric8.kubernetes.api.model.Quantity;
import io.kermes.operator.api.Clusters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerConfigTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            loglevel                          | WARNING           | warning
            proto-max-bulk-len                | 2Mb               | 2097152
            timeout                           | 007               | 7
            slowlog-log-slower-than           | -1                | -1
            save                              | 60  01 5 2        | 60 1 5 2
            maxmemory-clients                 | 05%               | 5%
            notify-keyspace-events            | EKxg              | gxKE
            notify-keyspace-events            | KEA               | AKE
            latency-tracking-info-percentiles | 50.0 100          | 50 100
            client-output-buffer-limit        | Replica 1kb 1k 5  | normal 0 0 0 slave 1024 1000 5 pubsub 33554432 8388608 60
            """)
    void valueIsWrittenAsTheServerPrintsIt(String name, String given, String printed) {
        ServerConfig config = config("config: {%s: '%s'}".formatted(name, given));

        assertThat(config.refusals()).isEmpty();
        assertThat(config.settings()).containsEntry(name, printed);
        assertThat(config.redisConf().lines()).contains(name + " \"" + printed + "\"");
    }

    @Test
    void defaultsFollowTheKindAndTheStorage() {
        ServerConfig sentinel = ServerConfig.of(Clusters.sentinelWithSpec("{storage: {size: 1Gi}}"));

        assertThat(config("").settings())
                .containsEntry("hz", "10")
                .containsEntry("appendonly", "no")
                .containsEntry("installation-id", "uid-1")
                .containsEntry("cluster-node-timeout", "5000");
        assertThat(sentinel.settings()).containsEntry("appendonly", "yes").containsEntry("save", "");
        assertThat(sentinel.redisConf()).doesNotContain("cluster-");
    }

    @Test
    void replicatedDurabilitySeatsEveryPodAndSyncsEveryWriteToItsVolume() {
        String durable = "replicasPerShard: 2, durability: Replicated";

        assertThat(config("storage: {size: 1Gi}").settings())
                .containsEntry("durability", "async")
                .containsEntry("durability-seats", "")
                .containsEntry("appendfsync", "everysec");
        assertThat(config(durable).redisConf().lines())
                .contains("durability \"replicated\"", "durability-seats \"0 1 2\"");
        assertThat(config(durable + ", storage: {size: 1Gi}").settings()).containsEntry("appendfsync", "always");
        assertThat(config(durable + ", storage: {size: 1Gi}, config: {appendfsync: everysec}")
                        .settings())
                .containsEntry("appendfsync", "everysec");
    }

    @Test
    void memoryLimitIsSharedOut() {
        assertThat(config(limit("1Gi")).settings())
                .containsEntry("lua-memory-limit", Long.toString(64L << 20))
                .containsEntry("maxmemory", Long.toString((704L << 20) * 5 / 6));
        assertThat(config(limit("1Gi") + ", config: {maxmemory: 5}").settings()).containsEntry("maxmemory", "5");
        assertThat(config(limit("64Gi")).settings()).containsEntry("lua-memory-limit", Long.toString(1L << 30));
    }

    @Test
    void podIsHeldToTheLowerOfItsLimitAndTheSpecs() {
        ServerConfig small = config(limit("512Mi"));
        ServerConfig large = config(limit("2Gi"));

        assertThat(large.settingsFor(pod("512Mi"))).isEqualTo(small.settings());
        assertThat(small.settingsFor(pod("2Gi"))).isEqualTo(small.settings());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            config: {port: 1}                          | port is set by the operator
            config: {durability: replicated}           | durability is set by the operator
            config: {colour: red}                      | 'colour' is not a setting of a RedisCluster
            config: {databases: 2}                     | 'databases' is not a setting of a RedisCluster
            config: {"hz 1\\nport": 1}                 | 'hz 1?port' is not
            config: {hz: 0}                            | hz must be a whole number from 1 to 500, not '0'
            config: {hz: 1k}                           | hz must be
            config: {hz: "1\\nport 1"}                 | hz must be
            config: {loglevel: 'notice" x'}            | loglevel must be one of
            config: {maxmemory: 999999999999999999gb}  | maxmemory must be a size
            config: {save: 60}                         | save must be pairs
            config: {notify-keyspace-events: k}        | notify-keyspace-events must be letters
            config: {client-output-buffer-limit: a 1 1 1} | client-output-buffer-limit must be
            resources: {limits: {memory: 255Mi}}       | resources.limits.memory must be at least 256Mi
            resources: {limits: {memory: 256Mi}}, config: {lua-memory-limit: 80mb} | lua-memory-limit leaves no room
            podTemplate: {labels: {kermes.io/role: x}} | the label 'kermes.io/role' in podTemplate
            podTemplate: {labels: {app.kubernetes.io/name: x}} | the label 'app.kubernetes.io/name'
            podTemplate: {annotations: {kermes.io/digest: x}} | the annotation 'kermes.io/digest'
            podTemplate: {env: [{name: POD_IP}]}       | the variable 'POD_IP'
            podTemplate: {containers: [{name: server}]} | the container 'server'
            podTemplate: {containers: [{ports: [{containerPort: 8080}]}]} | the port '8080'
            podTemplate: {volumes: [{name: data}]}     | the volume 'data'
            """)
    void badEntryIsRefusedByName(String fields, String refusal) {
        assertThat(config(fields).refusals()).singleElement().asString().startsWith(refusal);
    }

    private static String limit(String memory) {
        return "resources: {limits: {memory: " + memory + "}}";
    }

    private static Pod pod(String memory) {
        return new PodBuilder()
                .withNewSpec()
                .addNewContainer()
                .withName(ServerPod.CONTAINER)
                .withNewResources()
                .addToLimits("memory", new Quantity(memory))
                .endResources()
                .endContainer()
                .endSpec()
                .build();
    }

    private static ServerConfig config(String fields) {
        return ServerConfig.of(Clusters.withSpec("{" + fields + "}"));
    }
}
