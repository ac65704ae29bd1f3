package io.kermes.transfer.cli;

import io.kermes.transfer.Failure;
import io.kermes.transfer.Scratch;
import io.kermes.transfer.link.Tls;
import io.kermes.transfer.store.FolderStore;
import io.kermes.transfer.store.S3Store;
import io.kermes.transfer.store.Store;
import java.net.URI;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.HttpsURLConnection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

final class StoreOptions {
    @Option(
            names = "--store",
            required = true,
            paramLabel = "PLACE",
            description = "A folder, or s3://bucket/prefix.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    String location = "";

    @Option(names = "--s3-endpoint", paramLabel = "URL", description = "The store's address, without the bucket.")
    @Nullable
    URI endpoint;

    @Option(names = "--s3-region", paramLabel = "NAME", description = "The region that requests are signed for.")
    @Nullable
    String region;

    @Option(names = "--s3-access-key-file", paramLabel = "FILE", description = "Holds the access key's id.")
    @Nullable
    Path accessKeyFile;

    @Option(names = "--s3-secret-key-file", paramLabel = "FILE", description = "Holds the secret key.")
    @Nullable
    Path secretKeyFile;

    @Option(names = "--s3-ca-file", paramLabel = "FILE", description = ServerOptions.CA)
    @Nullable
    Path caFile;

    Store open(Scratch scratch) {
        if (!location.contains("://")) {
            if (location.isEmpty()
                    || Stream.of(endpoint, region, accessKeyFile, secretKeyFile, caFile)
                            .anyMatch(Objects::nonNull)) {
                throw new Failure("--store is a folder, or s3://bucket/prefix with the --s3 options");
            }
            return new FolderStore(Path.of(location));
        }
        if (endpoint == null || region == null || accessKeyFile == null || secretKeyFile == null) {
            throw new Failure(
                    "an S3 store needs --s3-endpoint, --s3-region, --s3-access-key-file and --s3-secret-key-file");
        }
        if (!endpoint.toString().matches("https?://[^@?#]+") || endpoint.getHost() == null) {
            throw new Failure("--s3-endpoint is an http or https URL, with no user and no query");
        }
        if (caFile != null) {
            HttpsURLConnection.setDefaultSSLSocketFactory(Tls.sockets(caFile, null, null));
        }
        return new S3Store(location, endpoint, region, key(accessKeyFile), key(secretKeyFile), scratch);
    }

    /** The HTTP client would show a header that it refuses. */
    private static String key(Path file) {
        String key = Secrets.read(file);
        if (!key.matches("\\p{Print}+")) {
            throw new Failure(file + " must hold one line of ASCII");
        }
        return key;
    }
}
