package io.kermes.e2e.harness;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The checkout that the tests run in. */
public final class Checkout {
    private Checkout() {}

    public static Path root() {
        Path here = Path.of("").toAbsolutePath();
        return Stream.iterate(here, folder -> folder != null, Path::getParent)
                .filter(folder -> Files.exists(folder.resolve("e2e/harness/pom.xml")))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(here + " is not inside a Kermes checkout"));
    }

    /** Public test data, which lies beside the checkout and may be absent. */
    public static Path testData(String name) {
        return root().resolveSibling("shared/testdata").resolve(name);
    }
}
