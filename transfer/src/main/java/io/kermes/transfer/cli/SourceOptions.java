package io.kermes.transfer.cli;

import io.kermes.transfer.link.Access;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

final class SourceOptions extends ServerOptions {
    @Option(
            names = "--source",
            required = true,
            paramLabel = "HOST:PORT",
            description = ADDRESS,
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    String address = "";

    @Option(names = "--source-user", paramLabel = "NAME", description = USER)
    @Nullable
    String user;

    @Option(names = "--source-password-file", paramLabel = "FILE", description = PASSWORD)
    @Nullable
    Path passwordFile;

    @Option(names = "--source-tls", description = TLS)
    boolean usesTls;

    @Option(names = "--source-ca-file", paramLabel = "FILE", description = CA)
    @Nullable
    Path caFile;

    @Option(names = "--source-cert-file", paramLabel = "FILE", description = CERT)
    @Nullable
    Path certFile;

    @Option(names = "--source-key-file", paramLabel = "FILE", description = KEY)
    @Nullable
    Path keyFile;

    @Option(names = "--source-server-name", paramLabel = "NAME", description = SERVER_NAME)
    @Nullable
    String serverName;

    @Override
    Access access() {
        return access(address, user, passwordFile, tls(usesTls, caFile, certFile, keyFile, serverName));
    }
}
