package io.kermes.e2e.chaos;

import static java.util.stream.Collectors.joining;

import io.kermes.e2e.harness.Io;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Tool;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A bridge in the driver's namespace, with no route out, and on it a namespace for each server. */
final class Network {
    private static final String SUBNET = "10.77.0.";
    private static final int FIRST_HOST = 10;

    private final Path folder;
    private final Set<Integer> filtering = new HashSet<>();

    private Network(Path folder) {
        this.folder = folder;
    }

    /** Nothing here is ever removed, since it all ends with the driver's own namespaces. */
    static Network create(int hosts) {
        if (ProcessHandle.current().pid() != 1) {
            throw new IllegalStateException("This would change the machine's network: start it with e2e/chaos/run");
        }
        ip("link set lo up");
        ip("link add name lan type bridge");
        ip("address add " + SUBNET + "1/24 dev lan");
        ip("link set lan up");
        var network = new Network(Io.get(() -> Files.createTempDirectory("namespaces")));
        IntStream.range(0, hosts).forEach(network::add);
        return network;
    }

    Launch place(Launch launch, int host) {
        return launch.inNamespace(namespace(host), InetAddress.ofLiteral(address(host)));
    }

    /** Drops packets in one direction. The receivers do it, so that the senders get no error. */
    void drop(List<Node> from, List<Node> to) {
        String senders = from.stream().map(node -> address(node.host())).collect(joining(", "));
        for (Node receiver : to) {
            filtering.add(receiver.host());
            runOn(receiver.host(), "nft", """
                    add table ip chaos
                    add chain ip chaos input { type filter hook input priority 0; }
                    add rule ip chaos input ip saddr { %s } drop""".formatted(senders));
        }
    }

    void separate(List<Node> some, List<Node> others) {
        drop(some, others);
        drop(others, some);
    }

    void heal() {
        filtering.forEach(host -> runOn(host, "nft", "delete table ip chaos"));
        filtering.clear();
    }

    private void add(int host) {
        Path namespace = Io.get(() -> Files.createFile(namespace(host)));
        Tool.run("unshare", "--net=" + namespace, "true");
        Tool.run("ip", "link", "add", "host" + host, "type", "veth", "peer", "eth0", "netns", namespace.toString());
        ip("link set host" + host + " master lan up");
        runOn(host, "ip", "link", "set", "lo", "up");
        runOn(host, "ip", "address", "add", address(host) + "/24", "dev", "eth0");
        runOn(host, "ip", "link", "set", "eth0", "up");
    }

    private void runOn(int host, String... command) {
        Tool.run(Stream.concat(Stream.of("nsenter", "--net=" + namespace(host)), Stream.of(command))
                .toArray(String[]::new));
    }

    private Path namespace(int host) {
        return folder.resolve("host" + host);
    }

    private static String address(int host) {
        return SUBNET + (FIRST_HOST + host);
    }

    private static void ip(String arguments) {
        Tool.run(("ip " + arguments).split(" "));
    }
}
