package io.kermes.e2e.kubernetes;

import static io.kermes.e2e.kubernetes.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.Optional;

/** The nodes of the local cluster, and the processes on them. */
final class Nodes {
    private final String script;
    private final Installation installation;

    private Nodes(String script, Installation installation) {
        this.script = script;
        this.installation = installation;
    }

    /** Skips the test on any other provider, whose nodes are not ours to disturb. */
    static Nodes under(Installation installation) {
        Optional<String> script = Settings.optional("localCluster");
        assumeTrue(script.isPresent(), "It needs control of the nodes, which only the local cluster gives");
        return new Nodes(script.orElseThrow(), installation);
    }

    /** The kubelet restarts the container in the same pod. */
    void kill(Pod pod) {
        signal(pod, "SIGKILL");
    }

    void freeze(Pod pod) {
        signal(pod, "SIGSTOP");
    }

    void thaw(Pod pod) {
        signal(pod, "SIGCONT");
    }

    /** Deletes the pods with no chance to hand over or to save: a frozen process never sees its SIGTERM. */
    void destroy(List<Pod> pods) {
        pods.forEach(this::freeze);
        installation.delete(pods, "--grace-period", "1");
    }

    Undo cut(String node) {
        run("cut-node", node);
        return () -> run("heal-node", node);
    }

    /** Reaches a pod even while its node is cut off. */
    String askFromItsNode(Pod pod, String password, String... command) {
        return run(
                "on",
                pod.node(),
                Command.join(List.of("redis-cli", "--no-auth-warning", "-a", password, "-h", pod.ip()), command));
    }

    /** New pods stay Pending meanwhile. */
    Undo cordonAll() {
        return cordon(installation.kubectl().list("nodes", "{.metadata.name}").toArray(String[]::new));
    }

    Undo cordon(String... nodes) {
        installation.kubectl().run(Command.join(List.of("cordon"), nodes));
        return () -> installation.kubectl().run(Command.join(List.of("uncordon"), nodes));
    }

    void drain(String node) {
        installation
                .kubectl()
                .run(
                        "drain",
                        node,
                        "--pod-selector",
                        installation.selector(),
                        "--delete-emptydir-data",
                        "--timeout",
                        "90s");
    }

    /** Starts a Pending pod on the node, and at the IP, of a pod that is gone. */
    void startInPlaceOf(Pod gone, Installation owner, Pod pending) {
        run("next-ip", gone.node(), gone.ip());
        String binding = """
                apiVersion: v1
                kind: Binding
                metadata: {name: %s}
                target: {kind: Node, name: %s}
                """.formatted(pending.name(), gone.node());
        owner.kubectl().attempt(binding, "create", "--filename", "-").outputOfSuccess();
        String ip = eventually(pending.name() + " has an IP")
                .until(() -> owner.current(pending).ip(), found -> !found.isEmpty());
        assertThat(ip).as("IP of %s", pending.name()).isEqualTo(gone.ip());
    }

    /** From outside, since process 1 of a container ignores these signals from within. */
    private void signal(Pod pod, String signal) {
        run("on", pod.node(), "ctr", "--namespace", "k8s.io", "tasks", "kill", "--signal", signal, pod.containerId());
    }

    private String run(String verb, String node, String... arguments) {
        String number = node.substring("node".length());
        return Command.run(new ProcessBuilder(Command.join(List.of(script, verb, number), arguments)), "")
                .outputOfSuccess();
    }
}
