package io.kermes.dataplane.command.pubsub;

import io.kermes.dataplane.command.ChannelKind;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.HeapBudget;
import io.kermes.dataplane.memory.HashSlot;
import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Glob;
import io.kermes.dataplane.resp.RespWriter;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Who listens to what on this server, and the delivery of messages to them. */
public final class Broker {
    private static final int MAX_NAME_BYTES = 64 * 1024;

    private final Map<ChannelKind, Map<String, Set<Client>>> audiences = new EnumMap<>(ChannelKind.class);
    private final HeapBudget budget = new HeapBudget("subscriptions", 4);
    private int subscribers;

    Broker() {
        Stream.of(ChannelKind.values()).forEach(kind -> audiences.put(kind, new LinkedHashMap<>()));
    }

    /** Delivers to a plain or a shard channel, and returns the number of deliveries. */
    public int publish(ChannelKind kind, Slice channel, Slice message) {
        int deliveries = deliver(audience(kind, channel), out -> {
            out.push(3);
            out.bulk(kind.word("message"));
            out.bulk(channel);
            out.bulk(message);
        });
        return kind == ChannelKind.PLAIN ? deliveries + publishToPatterns(channel, message) : deliveries;
    }

    /** Ends the subscriptions to these slots' shard channels, and tells their clients. */
    public void closeShardChannels(BitSet slots) {
        try (Scratch scratch = new Scratch()) {
            for (String channel : List.copyOf(names(ChannelKind.SHARD))) {
                scratch.reset();
                Slice name = scratch.of(channel);
                if (slots.get(HashSlot.of(name))) {
                    for (Client client : List.copyOf(audience(ChannelKind.SHARD, name))) {
                        unsubscribe(client, ChannelKind.SHARD, channel);
                        client.push(Confirmation.ofLeaving(client, ChannelKind.SHARD, channel));
                    }
                }
            }
        }
    }

    int subscriberCount() {
        return subscribers;
    }

    Set<String> names(ChannelKind kind) {
        return table(kind).keySet();
    }

    Set<Client> audience(ChannelKind kind, Slice name) {
        Map<String, Set<Client>> table = table(kind);
        return table.isEmpty() || name.length() > MAX_NAME_BYTES
                ? Set.of()
                : table.getOrDefault(name.toString(), Set.of());
    }

    /** The name in the form in which it is kept. */
    static String nameOf(Slice word) {
        if (word.length() > MAX_NAME_BYTES) {
            throw CommandError.of("a channel or pattern to subscribe to may have at most " + MAX_NAME_BYTES + " bytes");
        }
        return word.toString();
    }

    /** Call before subscribing, so that a command takes all its names or none. */
    void requireRoom(Client client, ChannelKind kind, Stream<String> names) {
        Set<String> held = client.subscriptions().of(kind);
        budget.requireRoom(names.filter(name -> !held.contains(name)));
    }

    void subscribe(Client client, ChannelKind kind, String name) {
        if (table(kind)
                .computeIfAbsent(name, _ -> LinkedHashSet.newLinkedHashSet(1))
                .add(client)) {
            subscribers += client.isSubscribed() ? 0 : 1;
            client.subscriptions().add(kind, name);
            budget.add(name);
        }
    }

    void unsubscribe(Client client, ChannelKind kind, String name) {
        Set<Client> audience = table(kind).get(name);
        if (audience != null && audience.remove(client)) {
            if (audience.isEmpty()) {
                table(kind).remove(name);
            }
            client.subscriptions().remove(kind, name);
            subscribers -= client.isSubscribed() ? 0 : 1;
            budget.remove(name);
        }
    }

    void forget(Client client) {
        for (ChannelKind kind : ChannelKind.values()) {
            List.copyOf(client.subscriptions().of(kind)).forEach(name -> unsubscribe(client, kind, name));
        }
    }

    private int publishToPatterns(Slice channel, Slice message) {
        Map<String, Set<Client>> table = table(ChannelKind.PATTERN);
        if (table.isEmpty()) {
            return 0;
        }
        int deliveries = 0;
        for (String pattern : table.keySet().stream()
                .filter(glob -> Glob.matches(glob, channel))
                .toList()) {
            deliveries += deliver(table.getOrDefault(pattern, Set.of()), out -> {
                out.push(4);
                out.bulk("pmessage");
                out.bulk(pattern);
                out.bulk(channel);
                out.bulk(message);
            });
        }
        return deliveries;
    }

    /** It walks a copy, since a push can close its client. */
    private static int deliver(Set<Client> audience, Consumer<RespWriter> message) {
        Client[] clients = audience.toArray(Client[]::new);
        for (Client client : clients) {
            client.push(message);
        }
        return clients.length;
    }

    private Map<String, Set<Client>> table(ChannelKind kind) {
        return Objects.requireNonNull(audiences.get(kind));
    }
}
