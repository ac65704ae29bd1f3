package io.kermes.e2e.kubernetes;

import static io.kermes.e2e.kubernetes.Waits.eventually;

import java.util.Collections;
import java.util.List;

/** The one operator, which all tests share. */
final class Operator {
    private static final Kubectl KUBECTL = Kubectl.ofOperator();
    private static final String DEFAULT_IMAGE = "KERMES_SERVER_IMAGE";

    private Operator() {}

    static String node() {
        return eventually("the operator has a node")
                .until(
                        () -> KUBECTL.list("pods", "{.spec.nodeName}", "--field-selector", "status.phase=Running"),
                        nodes -> !nodes.isEmpty())
                .getFirst();
    }

    /** Keeps it on its node through restarts. Only the first call changes anything. */
    static void pin() {
        String hostname = KUBECTL.get("node/" + node(), "{.metadata.labels.kubernetes\\.io/hostname}");
        rollOut(
                "patch",
                "--patch",
                "spec: {template: {spec: {nodeSelector: {kubernetes.io/hostname: %s}}}}".formatted(hostname));
    }

    static void kill() {
        KUBECTL.run("delete", "pods", "--all", "--grace-period", "0", "--force");
    }

    static Undo stop() {
        String replicas = KUBECTL.get(deployment(), "{.spec.replicas}");
        rollOut("scale", "--replicas", "0");
        eventually("the operator is gone")
                .until(() -> KUBECTL.list("pods", "{.metadata.name}").isEmpty());
        return () -> rollOut("scale", "--replicas", replicas);
    }

    static Undo restartWithDefaultImage(String image) {
        String before = KUBECTL.get(
                deployment(),
                "{.spec.template.spec.containers[0].env[?(@.name=='%s')].value}".formatted(DEFAULT_IMAGE));
        setDefaultImage(image);
        return () -> setDefaultImage(before);
    }

    private static void setDefaultImage(String image) {
        List<String> earlierPods = KUBECTL.list("pods", "{.metadata.name}");
        KUBECTL.run("set", "env", deployment(), DEFAULT_IMAGE + "=" + image);
        awaitRollout();
        eventually("the earlier operator is gone")
                .until(() -> Collections.disjoint(KUBECTL.list("pods", "{.metadata.name}"), earlierPods));
    }

    private static void rollOut(String verb, String... options) {
        KUBECTL.run(Command.join(List.of(verb, deployment()), options));
        awaitRollout();
    }

    private static void awaitRollout() {
        KUBECTL.run("rollout", "status", deployment(), "--timeout", "90s");
    }

    private static String deployment() {
        return KUBECTL.run("get", "deployments", "--output", "name");
    }
}
