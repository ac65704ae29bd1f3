package io.kermes.operator.scale;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.fabric8.kubernetes.api.model.Pod;
import io.kermes.operator.manifest.Labels;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;

/** Listens for every pod at once, and tells them apart by the address that was called. */
final class StandIns {
    private static final int BACKLOG = 4096;

    final AtomicLong connections = new AtomicLong();

    private final Map<String, StandIn> byIp = new ConcurrentHashMap<>();
    private final Map<String, List<StandIn>> byResource = new ConcurrentHashMap<>();

    void listen(int port) throws IOException {
        ServerSocket listener = new ServerSocket(port, BACKLOG);
        Thread.startVirtualThread(() -> {
            try (listener) {
                while (true) {
                    Socket socket = listener.accept();
                    connections.incrementAndGet();
                    Thread.startVirtualThread(() -> serve(socket));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /** Returns the pod's IP, which scripts/bench-operator routes to this process. */
    synchronized String start(Pod pod) {
        String ip = "10.245.%d.%d".formatted(byIp.size() / 250, 1 + byIp.size() % 250);
        String name = pod.getMetadata().getName();
        Map<String, String> labels = pod.getMetadata().getLabels();
        List<StandIn> group =
                byResource.computeIfAbsent(labels.get(Labels.INSTANCE), _ -> new CopyOnWriteArrayList<>());
        StandIn process;
        if (labels.get(Labels.KIND).equals("rediscluster")) {
            process = new StandInNode(name, ip, group);
        } else if (labels.get(Labels.SHARD).equals(Labels.SENTINEL)) {
            process = new StandInSentinel(ip, group);
        } else {
            process = new StandInServer(name, ip, group);
        }
        group.add(process);
        byIp.put(ip, process);
        return ip;
    }

    List<StandIn> of(String resource) {
        return byResource.get(resource);
    }

    private void serve(Socket socket) {
        StandIn process = byIp.get(socket.getLocalAddress().getHostAddress());
        try (socket;
                BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1))) {
            for (String count = in.readLine(); count != null; count = in.readLine()) {
                List<String> words = new ArrayList<>();
                while (words.size() < Integer.parseInt(count.substring(1))) {
                    // The operator's words hold no line end, so their lengths are not needed.
                    in.readLine();
                    words.add(in.readLine());
                }
                if (!process.isFrozen) {
                    socket.getOutputStream().write(encode(process.answer(words)).getBytes(ISO_8859_1));
                }
            }
        } catch (IOException _) {
            // The operator has hung up.
        }
    }

    private static String encode(Object reply) {
        return switch (reply) {
            case List<?> items ->
                items.stream().map(StandIns::encode).collect(Collectors.joining("", "*" + items.size() + "\r\n", ""));
            case String text when text.equals(StandIn.OK) -> "+OK\r\n";
            default -> "$" + reply.toString().length() + "\r\n" + reply + "\r\n";
        };
    }
}
