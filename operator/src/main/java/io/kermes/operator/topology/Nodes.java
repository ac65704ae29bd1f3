package io.kermes.operator.topology;

import io.kermes.operator.manifest.ServerConfig;
import io.lettuce.core.api.sync.RedisCommands;
import io.lettuce.core.codec.StringCodec;
import io.lettuce.core.output.ArrayOutput;
import io.lettuce.core.output.StatusOutput;
import io.lettuce.core.protocol.CommandArgs;
import io.lettuce.core.protocol.CommandType;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** Talks to the nodes of one cluster. A failure is a {@link NodeException}. */
public final class Nodes implements NodeCommands {
    private final NodeClient client;
    private final String password;

    public Nodes(NodeClient client, String password) {
        this.client = client;
        this.password = password;
    }

    /** Runs the action on all items at once, and waits for every one even if some fail. */
    static <T, R> List<R> inParallel(Collection<T> items, Function<T, R> action) {
        try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
            List<CompletableFuture<R>> results = items.stream()
                    .map(item -> CompletableFuture.supplyAsync(() -> action.apply(item), threads))
                    .toList();
            return results.stream().map(CompletableFuture::join).toList();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    public Node ask(Address address) {
        return client.call(address, password, redis -> {
            // Migrations come first: one that ends between the two replies then still counts as running.
            List<Migration> migrations = migrations(redis);
            List<Peer> peers = redis.clusterNodes().lines().map(Peer::parse).toList();
            return new Node(
                    address,
                    redis.clusterMyId(),
                    peers,
                    redis.clusterInfo().lines().anyMatch("cluster_state:ok"::equals),
                    redis.dbsize(),
                    migrations,
                    redis.configGet(ServerConfig.names().toArray(String[]::new)));
        });
    }

    @Override
    public void sendCluster(Collection<Node> nodes, Function<Node, List<List<String>>> subcommands) {
        inParallel(
                nodes,
                node -> command(
                        node,
                        redis -> subcommands.apply(node).stream()
                                .map(words -> redis.dispatch(
                                        CommandType.CLUSTER, new StatusOutput<>(StringCodec.UTF8), arguments(words)))
                                .toList()));
    }

    @Override
    public void configure(List<Node> nodes, Map<String, String> settings) {
        inParallel(nodes, node -> command(node, redis -> redis.configSet(settings)));
    }

    /** An IP can pass to another pod at any time, so a command goes only to the node that it was planned for. */
    private <T> T command(Node node, Function<RedisCommands<String, String>, T> commands) {
        return client.call(node.address(), password, redis -> {
            if (!redis.clusterMyId().equals(node.id())) {
                throw new NodeException(node.address(), "it is no longer " + node.id(), null);
            }
            return commands.apply(redis);
        });
    }

    private static List<Migration> migrations(RedisCommands<String, String> redis) {
        List<Object> entries = redis.dispatch(
                CommandType.CLUSTER, new ArrayOutput<>(StringCodec.UTF8), arguments(List.of("GETSLOTMIGRATIONS")));
        return entries.stream()
                .filter(List.class::isInstance)
                .map(entry -> Migration.parse((List<?>) entry))
                .toList();
    }

    private static CommandArgs<String, String> arguments(List<String> words) {
        return new CommandArgs<>(StringCodec.UTF8).addValues(words);
    }
}
