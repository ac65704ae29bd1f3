package io.kermes.e2e.kubernetes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Gives a test a namespace of its own at the {@code restricted} level, and saves what was in it if the test fails. */
final class TestNamespace implements BeforeEachCallback, AfterEachCallback {
    private final String name = "kermes-test-" + UUID.randomUUID().toString().substring(0, 8);
    private final Kubectl kubectl = new Kubectl(name);

    Kubectl kubectl() {
        return kubectl;
    }

    Path diagnosticsFile(String file) throws IOException {
        return Files.createDirectories(Path.of("target", "diagnostics", name)).resolve(file);
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        kubectl.run("create", "namespace", name);
        kubectl.run("label", "namespace", name, "pod-security.kubernetes.io/enforce=restricted");
        kubectl.run("wait", "--for", "create", "serviceaccount/default");
    }

    @Override
    public void afterEach(ExtensionContext context) throws IOException {
        try {
            if (context.getExecutionException().isPresent()) {
                saveDiagnostics();
            }
        } finally {
            kubectl.run("delete", "namespace", name, "--wait=false");
        }
    }

    private void saveDiagnostics() throws IOException {
        save("resources.yaml", kubectl, "get", "redisclusters,statefulsets,pods,events", "--output", "yaml");
        saveLogs(kubectl);
        saveLogs(Kubectl.ofOperator());
        System.err.println(kubectl.attempt("", "describe", "redisclusters").output());
        System.err.println(
                "The resources and logs are in " + diagnosticsFile("").toAbsolutePath());
    }

    private void saveLogs(Kubectl source) throws IOException {
        for (String pod : source.get("pods", "{range .items[*]}{.metadata.name}{'\\n'}{end}")
                .lines()
                .toList()) {
            save(pod + ".log", source, "logs", pod);
        }
    }

    private void save(String file, Kubectl source, String... arguments) throws IOException {
        Files.writeString(diagnosticsFile(file), source.attempt("", arguments).output());
    }
}
