package io.kermes.operator.manifest;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.KeyToPath;
import io.fabric8.kubernetes.api.model.PodSecurityContext;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.Quantity;
import io.fabric8.kubernetes.api.model.SecretVolumeSource;
import io.fabric8.kubernetes.api.model.SecurityContext;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.kermes.operator.api.Clusters;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ManifestsTest {
    private final Manifests manifests = manifests("{shards: 3}");

    @Test
    void kubernetesNeverRestartsAServerByItself() {
        assertThat(manifests.shard(0).getSpec().getUpdateStrategy().getType()).isEqualTo("OnDelete");
        assertThat(container(manifests).getLivenessProbe()).isNull();
    }

    @Test
    void podMeetsTheRestrictedLevel() {
        PodSecurityContext pod = pod(manifests).getSecurityContext();
        SecurityContext container = container(manifests).getSecurityContext();

        assertThat(pod.getRunAsNonRoot()).isTrue();
        assertThat(pod.getSeccompProfile().getType()).isEqualTo("RuntimeDefault");
        assertThat(container.getAllowPrivilegeEscalation()).isFalse();
        assertThat(container.getCapabilities().getDrop()).containsExactly("ALL");
    }

    @Test
    void newPodIsOutsideTheClientServiceUntilItIsLabelled() {
        Map<String, String> labels = new HashMap<>(
                manifests.shard(2).getSpec().getTemplate().getMetadata().getLabels());
        Map<String, String> selector = manifests.clientService().getSpec().getSelector();
        assertThat(labels)
                .containsAllEntriesOf(manifests.nodesService().getSpec().getSelector());
        assertThat(labels.entrySet().containsAll(selector.entrySet())).isFalse();

        labels.put(Labels.ROLE, Labels.PRIMARY);
        assertThat(labels).containsAllEntriesOf(selector);
    }

    @Test
    void specReachesThePod() {
        Manifests custom = manifests(
                "{shards: 1, image: mine, resources: {limits: {memory: 1Gi}}, auth: {secretName: s, key: k}}");

        assertThat(container(manifests).getImage()).isEqualTo("default-image");
        assertThat(container(custom).getImage()).isEqualTo("mine");
        assertThat(container(custom).getResources().getLimits()).containsEntry("memory", new Quantity("1Gi"));
        SecretVolumeSource secret = pod(custom).getVolumes().getLast().getSecret();
        assertThat(secret.getSecretName()).isEqualTo("s");
        assertThat(secret.getItems()).extracting(KeyToPath::getKey).containsExactly("k");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {shards: 5, paused: true, config: {hz: 20}} | true
            {shards: 3, image: other}                   | false
            {shards: 3, resources: {limits: {cpu: 1}}}  | false
            """)
    void digestChangesOnlyWithThePod(String spec, boolean same) {
        StatefulSet before = manifests.shard(0);
        StatefulSet after = manifests(spec).shard(0);

        assertThat(Digest.same(before.getMetadata(), after.getMetadata())).isEqualTo(same);
        assertThat(Digest.same(
                        before.getSpec().getTemplate().getMetadata(),
                        after.getSpec().getTemplate().getMetadata()))
                .isEqualTo(same);
    }

    @Test
    void everyObjectGoesWithItsCluster() {
        List<HasMetadata> objects = List.of(
                manifests.clientService(),
                manifests.nodesService(),
                manifests.configMap(ServerConfig.of(null)),
                manifests.secret("p"),
                manifests.shard(1));

        assertThat(objects)
                .allMatch(object -> object.hasOwnerReferenceFor(manifests.cluster()))
                .extracting(object -> object.getMetadata().getName())
                .containsExactly("demo", "demo-nodes", "demo-config", "demo-auth", "demo-shard-1");
    }

    private static Manifests manifests(String spec) {
        return new Manifests(Clusters.withSpec(spec), "default-image");
    }

    private static PodSpec pod(Manifests manifests) {
        return manifests.shard(0).getSpec().getTemplate().getSpec();
    }

    private static Container container(Manifests manifests) {
        return pod(manifests).getContainers().getFirst();
    }
}
