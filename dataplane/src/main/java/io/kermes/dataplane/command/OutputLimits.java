package io.kermes.dataplane.command;

import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.Values;
import java.util.List;
import java.util.Locale;

/** The value of {@code client-output-buffer-limit}: how much output each class of client may leave unread. */
public record OutputLimits(Limit normal, Limit replica, Limit pubsub) {
    static final OutputLimits DEFAULT =
            new OutputLimits(Limit.NONE, new Limit(256L << 20, 64L << 20, 60), new Limit(32L << 20, 8L << 20, 60));

    static final int WORDS_PER_CLASS = 4;

    /** A client is closed above the hard limit, or after so many seconds above the soft one. 0 is no limit. */
    public record Limit(long hardBytes, long softBytes, long softSeconds) {
        static final Limit NONE = new Limit(0, 0, 0);

        public boolean isOverSoft(long bytes) {
            return softBytes > 0 && bytes >= softBytes;
        }

        private static Limit parse(List<String> words) {
            try {
                return new Limit(
                        Values.bytes(words.get(0), 0, Long.MAX_VALUE),
                        Values.bytes(words.get(1), 0, Long.MAX_VALUE),
                        Values.integer(words.get(2), 0, Integer.MAX_VALUE));
            } catch (ConfigException e) {
                throw new ConfigException(
                        "Error in hard, soft or soft_seconds setting in buffer limit configuration.", e);
            }
        }

        private String print() {
            return hardBytes + " " + softBytes + " " + softSeconds;
        }
    }

    Limit of(Client client) {
        if (client.has(ClientMark.REPLICA)) {
            return replica;
        }
        return client.isTrusted() ? Limit.NONE : client.isSubscribed() ? pubsub : normal;
    }

    /** The classes that the text does not name keep their limits. */
    OutputLimits amendedBy(String text) {
        List<String> words = Values.words(text);
        if (words.size() % WORDS_PER_CLASS != 0) {
            throw new ConfigException("Wrong number of arguments in buffer limit configuration.");
        }
        OutputLimits limits = this;
        for (int at = 0; at < words.size(); at += WORDS_PER_CLASS) {
            limits = limits.with(words.get(at), Limit.parse(words.subList(at + 1, at + WORDS_PER_CLASS)));
        }
        return limits;
    }

    String print() {
        return "normal " + normal.print() + " slave " + replica.print() + " pubsub " + pubsub.print();
    }

    private OutputLimits with(String clientClass, Limit limit) {
        return switch (clientClass.toLowerCase(Locale.ROOT)) {
            case "normal" -> new OutputLimits(limit, replica, pubsub);
            case "replica", "slave" -> new OutputLimits(normal, limit, pubsub);
            case "pubsub" -> new OutputLimits(normal, replica, limit);
            default -> throw new ConfigException("Invalid client class specified in buffer limit configuration.");
        };
    }
}
