package io.kermes.operator.manifest;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.ContainerBuilder;
import io.fabric8.kubernetes.api.model.ContainerPort;
import io.fabric8.kubernetes.api.model.ContainerPortBuilder;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.EnvVarBuilder;
import io.fabric8.kubernetes.api.model.PodSecurityContext;
import io.fabric8.kubernetes.api.model.PodSecurityContextBuilder;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.PodSpecBuilder;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.kubernetes.api.model.ProbeBuilder;
import io.fabric8.kubernetes.api.model.Quantity;
import io.fabric8.kubernetes.api.model.ResourceRequirements;
import io.fabric8.kubernetes.api.model.ResourceRequirementsBuilder;
import io.fabric8.kubernetes.api.model.SecurityContext;
import io.fabric8.kubernetes.api.model.SecurityContextBuilder;
import io.fabric8.kubernetes.api.model.TopologySpreadConstraint;
import io.fabric8.kubernetes.api.model.TopologySpreadConstraintBuilder;
import io.fabric8.kubernetes.api.model.Volume;
import io.fabric8.kubernetes.api.model.VolumeBuilder;
import io.fabric8.kubernetes.api.model.VolumeMount;
import io.fabric8.kubernetes.api.model.VolumeMountBuilder;
import io.kermes.operator.api.Auth;
import io.kermes.operator.api.RedisCluster;
import io.kermes.operator.api.RedisClusterSpec;
import io.kermes.operator.api.Resources;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The pod of one server, which passes the {@code restricted} Pod Security level. */
public final class ServerPod {
    public static final int CLIENT_PORT = 6379;

    static final String CLIENT_PORT_NAME = "redis";
    static final String DATA_FOLDER = "/data";
    static final String CONFIG_KEY = "redis.conf";

    private static final String CONFIG_FOLDER = "/etc/kermes/config";
    private static final String AUTH_FOLDER = "/etc/kermes/auth";
    static final String PASSWORD_FILE = AUTH_FOLDER + "/" + Auth.DEFAULT_KEY;

    private static final int BUS_PORT = 16379;
    private static final long USER_ID = 65532;
    private static final int OWNER_AND_GROUP_READ = 0440;

    private ServerPod() {}

    static PodSpec spec(RedisCluster cluster, String defaultImage) {
        return new PodSpecBuilder()
                .withAutomountServiceAccountToken(false)
                .withEnableServiceLinks(false)
                .withSecurityContext(podSecurity())
                .withTopologySpreadConstraints(
                        spread(cluster, "kubernetes.io/hostname"), spread(cluster, "topology.kubernetes.io/zone"))
                .withContainers(container(cluster.getSpec(), defaultImage))
                .withVolumes(emptyDir("data"), emptyDir("tmp"), configVolume(cluster), authVolume(Names.auth(cluster)))
                .build();
    }

    // There is no liveness probe: a restart loses the shard's keys, which is worse than a slow node.
    private static Container container(RedisClusterSpec spec, String defaultImage) {
        return new ContainerBuilder()
                .withName("server")
                .withImage(Objects.requireNonNullElse(spec.image(), defaultImage))
                .withImagePullPolicy("IfNotPresent")
                .withArgs(CONFIG_FOLDER + "/" + CONFIG_KEY, "--cluster-announce-ip", "$(POD_IP)")
                .withEnv(podIp())
                .withWorkingDir(DATA_FOLDER)
                .withPorts(port(CLIENT_PORT_NAME, CLIENT_PORT), port("bus", BUS_PORT))
                .withResources(resources(spec.resources()))
                .withReadinessProbe(readiness())
                .withSecurityContext(containerSecurity())
                .withTerminationMessagePolicy("FallbackToLogsOnError")
                .withVolumeMounts(
                        mount("data", DATA_FOLDER),
                        mount("tmp", "/tmp"),
                        mount("config", CONFIG_FOLDER),
                        mount("auth", AUTH_FOLDER))
                .build();
    }

    private static ResourceRequirements resources(@Nullable Resources resources) {
        ResourceRequirementsBuilder requirements = new ResourceRequirementsBuilder();
        if (resources != null) {
            requirements.withRequests(byName(resources.requests())).withLimits(byName(resources.limits()));
        }
        return requirements.build();
    }

    private static Map<String, Quantity> byName(Resources.@Nullable Amounts amounts) {
        Map<String, Quantity> byName = new TreeMap<>();
        if (amounts != null) {
            Optional.ofNullable(amounts.cpu()).ifPresent(cpu -> byName.put("cpu", cpu));
            Optional.ofNullable(amounts.memory()).ifPresent(memory -> byName.put("memory", memory));
            Optional.ofNullable(amounts.ephemeralStorage()).ifPresent(disk -> byName.put("ephemeral-storage", disk));
        }
        return byName;
    }

    private static Probe readiness() {
        return new ProbeBuilder()
                .withNewTcpSocket()
                .withNewPort(CLIENT_PORT_NAME)
                .endTcpSocket()
                .withPeriodSeconds(2)
                .withTimeoutSeconds(2)
                .build();
    }

    private static PodSecurityContext podSecurity() {
        return new PodSecurityContextBuilder()
                .withRunAsNonRoot(true)
                .withRunAsUser(USER_ID)
                .withRunAsGroup(USER_ID)
                .withFsGroup(USER_ID)
                .withNewSeccompProfile()
                .withType("RuntimeDefault")
                .endSeccompProfile()
                .build();
    }

    private static SecurityContext containerSecurity() {
        return new SecurityContextBuilder()
                .withAllowPrivilegeEscalation(false)
                .withReadOnlyRootFilesystem(true)
                .withNewCapabilities()
                .withDrop("ALL")
                .endCapabilities()
                .build();
    }

    private static TopologySpreadConstraint spread(RedisCluster cluster, String topologyKey) {
        return new TopologySpreadConstraintBuilder()
                .withTopologyKey(topologyKey)
                .withMaxSkew(1)
                .withWhenUnsatisfiable("ScheduleAnyway")
                .withNewLabelSelector()
                .withMatchLabels(Labels.of(cluster))
                .endLabelSelector()
                .build();
    }

    private static EnvVar podIp() {
        return new EnvVarBuilder()
                .withName("POD_IP")
                .withNewValueFrom()
                .withNewFieldRef("v1", "status.podIP")
                .endValueFrom()
                .build();
    }

    private static Volume configVolume(RedisCluster cluster) {
        return new VolumeBuilder()
                .withName("config")
                .withNewConfigMap()
                .withName(Names.config(cluster))
                .endConfigMap()
                .build();
    }

    private static Volume authVolume(Auth auth) {
        return new VolumeBuilder()
                .withName("auth")
                .withNewSecret()
                .withSecretName(auth.secretName())
                .addNewItem(auth.key(), OWNER_AND_GROUP_READ, Auth.DEFAULT_KEY)
                .endSecret()
                .build();
    }

    private static Volume emptyDir(String name) {
        return new VolumeBuilder()
                .withName(name)
                .withNewEmptyDir()
                .endEmptyDir()
                .build();
    }

    private static VolumeMount mount(String volume, String path) {
        return new VolumeMountBuilder().withName(volume).withMountPath(path).build();
    }

    private static ContainerPort port(String name, int number) {
        return new ContainerPortBuilder()
                .withName(name)
                .withContainerPort(number)
                .build();
    }
}
