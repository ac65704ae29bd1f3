package io.kermes.dataplane.command;

/** What a client can subscribe to. Each kind has its own names. */
public enum ChannelKind {
    PLAIN(""),
    PATTERN("p"),
    SHARD("s");

    private final String prefix;

    ChannelKind(String prefix) {
        this.prefix = prefix;
    }

    /** This kind's form of "subscribe", "unsubscribe" or "message". */
    public String word(String plainWord) {
        return prefix.isEmpty() ? plainWord : prefix + plainWord;
    }
}
