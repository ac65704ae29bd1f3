package io.kermes.e2e.harness;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A certificate authority for one test, run by {@code openssl}. Its certificates name no address that a test uses. */
public final class Authority {
    private static final List<String> EC = List.of("-algorithm", "EC", "-pkeyopt", "ec_paramgen_curve:P-256");

    private final Path folder;

    /** Its own certificate, unless that is the root. */
    private final String intermediates;

    private final Path root;

    private Authority(Path folder, String intermediates, Path root) {
        this.folder = folder;
        this.intermediates = intermediates;
        this.root = root;
    }

    /** It keeps its files, and those that it issues, in new folders under this one. */
    public static Authority create(Path parent) {
        Path folder = newKey(parent, EC);
        openssl(
                "req",
                "-x509",
                "-subj",
                subject(folder),
                "-key",
                folder.resolve(Credentials.KEY),
                "-out",
                folder.resolve(Credentials.CHAIN));
        return new Authority(folder, "", folder.resolve(Credentials.CHAIN));
    }

    public Authority intermediate() {
        Credentials issued = issue(EC, 1, "basicConstraints=critical,CA:TRUE");
        return new Authority(issued.folder(), Io.get(() -> Files.readString(issued.chain())), root);
    }

    /** With an ECDSA key in PKCS#8. */
    public Credentials issue() {
        return issue(EC, 1);
    }

    public Credentials issueRsa() {
        return issue(List.of("-algorithm", "RSA"), 1);
    }

    public Credentials issueExpired() {
        return issue(EC, 0);
    }

    private Credentials issue(List<String> keyOptions, int days) {
        return issue(keyOptions, days, "subjectAltName=DNS:kermes.test\nextendedKeyUsage=serverAuth,clientAuth");
    }

    private Credentials issue(List<String> keyOptions, int days, String extensions) {
        var issued = new Credentials(newKey(folder, keyOptions));
        Path request = issued.folder().resolve("request");
        Path extensionsFile = Io.get(() -> Files.writeString(issued.folder().resolve("extensions"), extensions));
        openssl("req", "-new", "-subj", subject(issued.folder()), "-key", issued.key(), "-out", request);
        openssl(
                "x509",
                "-req",
                "-in",
                request,
                "-days",
                days,
                "-extfile",
                extensionsFile,
                "-CA",
                folder.resolve(Credentials.CHAIN),
                "-CAkey",
                folder.resolve(Credentials.KEY),
                "-out",
                issued.chain());
        Io.run(() -> {
            Files.writeString(issued.chain(), intermediates, StandardOpenOption.APPEND);
            Files.copy(root, issued.authority());
        });
        return issued;
    }

    public static void openssl(Object... arguments) {
        Tool.run(Stream.concat(Stream.of("openssl"), Arrays.stream(arguments).map(Object::toString))
                .toArray(String[]::new));
    }

    private static Path newKey(Path parent, List<String> options) {
        Path folder = Io.get(() -> Files.createTempDirectory(parent, "key"));
        openssl(Stream.concat(Stream.of("genpkey", "-out", folder.resolve(Credentials.KEY)), options.stream())
                .toArray());
        return folder;
    }

    private static String subject(Path folder) {
        return "/CN=" + folder.getFileName();
    }
}
