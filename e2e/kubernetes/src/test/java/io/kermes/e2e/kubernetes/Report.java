package io.kermes.e2e.kubernetes;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestWatcher;

/** The file that scripts/e2e shows at the end: what each scenario measured, and why any was skipped. */
final class Report implements TestWatcher, BeforeEachCallback {
    private static final Path FILE = Path.of("target", "e2e-report.txt");

    private String test;

    @Override
    public void beforeEach(ExtensionContext context) {
        test = nameOf(context);
    }

    @Override
    public void testAborted(ExtensionContext context, Throwable cause) {
        append(nameOf(context), "skipped: " + cause.getMessage());
    }

    void add(String measurement) {
        append(test, measurement);
    }

    private static String nameOf(ExtensionContext context) {
        return context.getRequiredTestClass().getSimpleName() + "."
                + context.getRequiredTestMethod().getName();
    }

    private static void append(String test, String text) {
        assertDoesNotThrow(() -> Files.writeString(
                FILE, "%s%n    %s%n".formatted(test, text), StandardOpenOption.CREATE, StandardOpenOption.APPEND));
    }
}
