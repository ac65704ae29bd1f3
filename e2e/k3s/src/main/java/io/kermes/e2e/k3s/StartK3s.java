package io.kermes.e2e.k3s;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.testcontainers.k3s.K3sContainer;
import org.testcontainers.utility.DockerImageName;

/** {@code StartK3s CONTAINER_NAME KUBECONFIG}: leaves k3s running, and writes its kubeconfig. */
public final class StartK3s {
    private static final DockerImageName IMAGE = DockerImageName.parse("rancher/k3s:v1.34.1-k3s1");

    private StartK3s() {}

    public static void main(String[] arguments) throws IOException {
        K3sContainer k3s = new K3sContainer(IMAGE)
                .withCreateContainerCmdModifier(container -> container.withName(arguments[0]))
                .withReuse(true);
        k3s.start();
        Files.writeString(Path.of(arguments[1]), k3s.getKubeConfigYaml());
    }
}
