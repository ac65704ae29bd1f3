package io.kermes.e2e.kubernetes;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Optional;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.opentest4j.TestAbortedException;

/** One namespace for all of a class's tests. A failure saves the diagnostics, and skips the tests that would build on it. */
final class Series implements BeforeAllCallback, AfterAllCallback, BeforeEachCallback, AfterEachCallback {
    private final TestNamespace namespace = new TestNamespace();
    private String brokenBy;

    TestNamespace namespace() {
        return namespace;
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        namespace.create();
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        assumeTrue(brokenBy == null, () -> brokenBy + " failed, and left the installation in an unknown state");
    }

    @Override
    public void afterEach(ExtensionContext context) {
        failureOf(context).ifPresent(failure -> {
            String test = context.getRequiredTestMethod().getName();
            if (!(failure instanceof Outcome.TooSlow)) {
                brokenBy = test;
            }
            namespace.saveDiagnostics(test);
        });
    }

    @Override
    public void afterAll(ExtensionContext context) {
        try {
            failureOf(context).ifPresent(_ -> namespace.saveDiagnostics("start"));
        } finally {
            namespace.delete();
        }
    }

    private static Optional<Throwable> failureOf(ExtensionContext context) {
        return context.getExecutionException().filter(thrown -> !(thrown instanceof TestAbortedException));
    }
}
