package io.kermes.transfer.cli;

import io.kermes.transfer.link.Access;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

final class TargetOptions extends ServerOptions {
    @Option(
            names = "--target",
            required = true,
            paramLabel = "HOST:PORT",
            description = ADDRESS,
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    String address = "";

    @Option(names = "--target-user", paramLabel = "NAME", description = USER)
    @Nullable
    String user;

    @Option(names = "--target-password-file", paramLabel = "FILE", description = PASSWORD)
    @Nullable
    Path passwordFile;

    @Option(names = "--target-tls", description = TLS)
    boolean usesTls;

    @Option(names = "--target-ca-file", paramLabel = "FILE", description = CA)
    @Nullable
    Path caFile;

    @Option(names = "--target-cert-file", paramLabel = "FILE", description = CERT)
    @Nullable
    Path certFile;

    @Option(names = "--target-key-file", paramLabel = "FILE", description = KEY)
    @Nullable
    Path keyFile;

    @Option(names = "--target-server-name", paramLabel = "NAME", description = SERVER_NAME)
    @Nullable
    String serverName;

    @Option(
            names = "--max-value-bytes",
            paramLabel = "N",
            description = "The largest value to send: the target's proto-max-bulk-len.")
    long maxValueBytes = 512L << 20;

    @Override
    Access access() {
        return access(address, user, passwordFile, tls(usesTls, caFile, certFile, keyFile, serverName));
    }
}
