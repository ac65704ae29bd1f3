package io.kermes.dataplane.command;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** What one client listens to. Only the pub/sub feature changes it. */
public final class Subscriptions {
    private final Map<ChannelKind, Set<String>> names = new EnumMap<>(ChannelKind.class);

    public boolean isEmpty() {
        return names.isEmpty();
    }

    /** A view, oldest first. */
    public Set<String> of(ChannelKind kind) {
        return Collections.unmodifiableSet(names.getOrDefault(kind, Set.of()));
    }

    public void add(ChannelKind kind, String name) {
        names.computeIfAbsent(kind, _ -> new LinkedHashSet<>()).add(name);
    }

    public void remove(ChannelKind kind, String name) {
        names.computeIfPresent(kind, (_, ofKind) -> ofKind.remove(name) && ofKind.isEmpty() ? null : ofKind);
    }
}
