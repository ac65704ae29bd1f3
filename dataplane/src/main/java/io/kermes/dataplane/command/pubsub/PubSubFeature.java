package io.kermes.dataplane.command.pubsub;

import io.kermes.dataplane.command.ChannelKind;
import io.kermes.dataplane.command.admin.InfoSection;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.config.Setting;
import java.util.List;
import java.util.function.Function;

/** Adds pub/sub and keyspace notifications to a server. */
public final class PubSubFeature {
    private static final Setting<EventFilter> EVENTS =
            Setting.custom("notify-keyspace-events", EventFilter.NONE, EventFilter::parse, EventFilter::print);

    public static final List<Setting<?>> SETTINGS = List.of(EVENTS);

    private PubSubFeature() {}

    /** The relay is made for the broker, to which it brings other nodes' messages. */
    public static Broker install(Services services, Function<Broker, Relay> relayFor) {
        Broker broker = new Broker();
        Relay relay = relayFor.apply(broker);
        services.clients().onReset(broker::forget);
        services.dispatcher().addGate(new PubSubGate(relay));
        services.register(new SubscribeCommands(broker), new PublishCommands(broker, relay));
        services.config().watch(EVENTS, new Notifier(services.keyspace(), broker)::setFilter);
        services.info().add(InfoSection.CLIENTS, fields -> fields.put("pubsub_clients", broker.subscriberCount()));
        services.info()
                .add(
                        InfoSection.STATS,
                        fields -> fields.put(
                                        "pubsub_channels",
                                        broker.names(ChannelKind.PLAIN).size())
                                .put(
                                        "pubsub_patterns",
                                        broker.names(ChannelKind.PATTERN).size())
                                .put(
                                        "pubsubshard_channels",
                                        broker.names(ChannelKind.SHARD).size()));
        return broker;
    }
}
