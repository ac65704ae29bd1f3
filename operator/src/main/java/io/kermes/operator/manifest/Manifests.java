package io.kermes.operator.manifest;

import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.ConfigMapBuilder;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.fabric8.kubernetes.api.model.ObjectMetaBuilder;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.SecretBuilder;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.ServiceBuilder;
import io.fabric8.kubernetes.api.model.ServiceSpec;
import io.fabric8.kubernetes.api.model.ServiceSpecBuilder;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.apps.StatefulSetBuilder;
import io.kermes.operator.api.Auth;
import io.kermes.operator.api.RedisCluster;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;

/** The Kubernetes objects of one RedisCluster. */
public record Manifests(RedisCluster cluster, String defaultImage) {
    /** Where clients start. It leads only to nodes that own slots, never to one that is joining or drained. */
    public Service clientService() {
        ServiceSpec spec =
                serviceSpec(Labels.of(cluster, Labels.ROLE, Labels.PRIMARY)).build();
        return service(Names.clientService(cluster), spec);
    }

    /** Gives each pod a DNS name. */
    public Service nodesService() {
        ServiceSpec spec = serviceSpec(Labels.of(cluster))
                .withClusterIP("None")
                .withPublishNotReadyAddresses(true)
                .build();
        return service(Names.nodesService(cluster), spec);
    }

    public ConfigMap configMap(ServerConfig config) {
        return Digest.stamp(new ConfigMapBuilder()
                .withMetadata(metadata(Names.config(cluster), Labels.of(cluster)))
                .addToData(ServerPod.CONFIG_KEY, config.redisConf())
                .build());
    }

    public Secret secret(String password) {
        Auth auth = Names.auth(cluster);
        return new SecretBuilder()
                .withMetadata(metadata(auth.secretName(), Labels.of(cluster)))
                .addToData(auth.key(), Base64.getEncoder().encodeToString(password.getBytes(StandardCharsets.UTF_8)))
                .build();
    }

    public StatefulSet shard(int index) {
        Map<String, String> labels = Labels.of(cluster, Labels.SHARD, Integer.toString(index));
        return Digest.stamp(new StatefulSetBuilder()
                .withMetadata(metadata(Names.shard(cluster, index), labels))
                .withNewSpec()
                .withReplicas(1)
                .withServiceName(Names.nodesService(cluster))
                .withPodManagementPolicy("Parallel")
                .withNewUpdateStrategy()
                .withType("OnDelete")
                .endUpdateStrategy()
                .withNewSelector()
                .withMatchLabels(labels)
                .endSelector()
                .withTemplate(template(labels))
                .endSpec()
                .build());
    }

    private PodTemplateSpec template(Map<String, String> labels) {
        PodTemplateSpec template = new PodTemplateSpec(
                new ObjectMetaBuilder().withLabels(labels).build(), ServerPod.spec(cluster, defaultImage));
        Digest.stamp(template, template.getMetadata());
        return template;
    }

    private Service service(String name, ServiceSpec spec) {
        return Digest.stamp(new ServiceBuilder()
                .withMetadata(metadata(name, Labels.of(cluster)))
                .withSpec(spec)
                .build());
    }

    private static ServiceSpecBuilder serviceSpec(Map<String, String> selector) {
        return new ServiceSpecBuilder()
                .withSelector(selector)
                .addNewPort()
                .withName(ServerPod.CLIENT_PORT_NAME)
                .withProtocol("TCP")
                .withPort(ServerPod.CLIENT_PORT)
                .endPort();
    }

    private ObjectMeta metadata(String name, Map<String, String> labels) {
        return new ObjectMetaBuilder()
                .withName(name)
                .withNamespace(cluster.getMetadata().getNamespace())
                .withLabels(labels)
                .addNewOwnerReference()
                .withApiVersion(cluster.getApiVersion())
                .withKind(cluster.getKind())
                .withName(cluster.getMetadata().getName())
                .withUid(cluster.getMetadata().getUid())
                .withController(true)
                .endOwnerReference()
                .build();
    }
}
