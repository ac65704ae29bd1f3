package io.kermes.e2e.harness;

import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.net.SocketFactory;
import org.jspecify.annotations.Nullable;

/**
 * How to start a server: {@code Launch.kermes().with("requirepass", "secret").start()}. It gets {@code save ""} unless
 * it is given {@code save} rules or a config file. {@code with("dir", folder)} starts it on prepared files.
 */
public final class Launch {
    public static final String KERMES_JAVA_OPTS = "KERMES_JAVA_OPTS";

    private static final String TEST_JAVA_OPTS = "-Dkermes.checkMemory=true -XX:TieredStopAtLevel=1";

    private final String name;
    private final Path executable;
    private final Placement placement;
    private final List<String> wrapper = new ArrayList<>();
    private final List<String> arguments = new ArrayList<>();
    private final Map<String, String> environment = new HashMap<>();
    private @Nullable String config;
    private @Nullable SocketFactory tlsSockets;
    private String configName = "redis.conf";
    private InetAddress host = Server.LOOPBACK;

    /** The first arguments, which tell a program of its folder and its ports. */
    interface Placement {
        List<String> arguments(Path folder, PortLease ports);
    }

    private Launch(String name, Path executable) {
        this.name = name;
        this.executable = executable;
        placement = this::serverArguments;
    }

    Launch(String name, Path executable, Placement placement) {
        this.name = name;
        this.executable = executable;
        this.placement = placement;
    }

    /** Kermes for a test: it checks its memory accesses, and compiles only as much as a short life repays. */
    public static Launch kermes() {
        return kermesAsShipped().env(KERMES_JAVA_OPTS, TEST_JAVA_OPTS);
    }

    /** The environment's {@code IO_THREADS}, if any, is its {@code io-threads}. */
    public static Launch kermesAsShipped() {
        Launch launch = kermesAt(Binaries.kermes());
        String threads = System.getenv("IO_THREADS");
        return threads == null ? launch : launch.with("io-threads", threads);
    }

    public static Launch kermesAt(Path launcher) {
        return new Launch("Kermes", launcher);
    }

    public static Launch redis() {
        return new Launch("Redis", Binaries.redis());
    }

    public static Launch valkey() {
        return new Launch("Valkey", Binaries.valkey());
    }

    /** Its {@link #configFile} is {@code sentinel.conf}: empty unless given, and kept as rewritten across restarts. */
    public static Launch kermesSentinel() {
        return new Launch("Kermes sentinel", Binaries.kermes().resolveSibling("kermes-sentinel"))
                .env(KERMES_JAVA_OPTS, TEST_JAVA_OPTS)
                .withSentinelFile();
    }

    /** As {@link #kermesSentinel()}. */
    public static Launch redisSentinel() {
        return new Launch("Redis sentinel", Binaries.redis()).with("sentinel").withSentinelFile();
    }

    /** As {@link #kermesSentinel()}. */
    public static Launch valkeySentinel() {
        return new Launch("Valkey sentinel", Binaries.valkey()).with("sentinel").withSentinelFile();
    }

    /** A proxy for the cluster of this node. */
    public static Launch kermesProxy(Server node) {
        return kermesProxyAsShipped(node).env(KERMES_JAVA_OPTS, TEST_JAVA_OPTS);
    }

    public static Launch kermesProxyAsShipped(Server node) {
        return new Launch("Kermes proxy", Binaries.kermesProxy()).configFile("").with("proxy-cluster", node.address());
    }

    private Launch withSentinelFile() {
        configName = "sentinel.conf";
        return configFile("");
    }

    /** Adds {@code --directive value ...} to the command line. */
    public Launch with(String directive, Object... values) {
        arguments.add("--" + directive);
        return arguments(Arrays.stream(values).map(Object::toString).toList());
    }

    public Launch arguments(List<String> more) {
        arguments.addAll(more);
        return this;
    }

    /** Starts from a {@code redis.conf} with this content, in the server's folder. */
    public Launch configFile(String content) {
        config = content;
        return this;
    }

    public Launch env(String variable, String value) {
        environment.put(variable, value);
        return this;
    }

    /** Its port, its bus and its own connections use TLS, and so does {@link Server#connect()}. */
    public Launch withTls(Credentials credentials) {
        tlsSockets = credentials.sockets();
        return with("tls-cert-file", credentials.chain())
                .with("tls-key-file", credentials.key())
                .with("tls-ca-cert-file", credentials.authority())
                .with("tls-replication", "yes")
                .with("tls-cluster", "yes");
    }

    /** Confines every thread of the server to one CPU. */
    public Launch pinnedTo(int cpu) {
        return under(List.of("taskset", "--cpu-list", Integer.toString(cpu)));
    }

    /** Starts through a command that ends by becoming the rest of its arguments. */
    public Launch under(List<String> command) {
        wrapper.addAll(command);
        return this;
    }

    /** Starts in the network namespace that is bound to this file, and listens on its address there. */
    public Launch inNamespace(Path namespace, InetAddress address) {
        host = address;
        return under(List.of("nsenter", "--net=" + namespace)).with("protected-mode", "no");
    }

    /** Returns once the server answers. */
    public Server start() {
        return Server.start(this);
    }

    InetAddress host() {
        return host;
    }

    SocketFactory sockets() {
        return tlsSockets == null ? SocketFactory.getDefault() : tlsSockets;
    }

    ProcessBuilder prepare(Path folder, PortLease ports) {
        var command = new ArrayList<>(wrapper);
        command.add(executable.toString());
        command.addAll(placement.arguments(folder, ports));
        command.addAll(arguments);
        var builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().putAll(environment);
        return builder;
    }

    private List<String> serverArguments(Path folder, PortLease ports) {
        var command = new ArrayList<String>();
        String content = config;
        if (content != null) {
            command.add(Io.get(() -> Files.write(folder.resolve(configName), Bytes.of(content)))
                    .toString());
        } else if (!arguments.contains("--save")) {
            command.addAll(List.of("--save", ""));
        }
        command.addAll(List.of("--bind", host.getHostAddress()));
        command.addAll(tlsSockets == null ? List.of("--port") : List.of("--port", "0", "--tls-port"));
        command.add(Integer.toString(ports.port()));
        return command;
    }

    @Override
    public String toString() {
        return name;
    }
}
