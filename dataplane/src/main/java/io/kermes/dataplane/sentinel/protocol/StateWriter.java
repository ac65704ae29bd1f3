package io.kermes.dataplane.sentinel.protocol;

import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.Setting;
import io.kermes.dataplane.net.Endpoint;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A sentinel's state as the words of its file's {@code sentinel} lines, in the form that Redis reads too. */
public final class StateWriter {
    private final List<List<String>> lines = new ArrayList<>();

    private StateWriter() {}

    public static List<List<String>> linesOf(Sentinel sentinel) {
        StateWriter writer = new StateWriter();
        changed(sentinel.options, Options.PEER_PASSWORD, Options.PEER_PASSWORD_FILE)
                .forEach(option -> writer.add(option.name(), text(sentinel.options.get(option))));
        sentinel.sets().forEach(writer::addSet);
        writer.add("myid", sentinel.id);
        writer.add("current-epoch", sentinel.epoch);
        return writer.lines;
    }

    private void addSet(ReplicaSet set) {
        Endpoint primary = set.primary.endpoint;
        add("monitor", set.name, primary.host(), primary.port(), set.options.get(Options.QUORUM));
        changed(set.options, Options.PASSWORD, Options.PASSWORD_FILE)
                .filter(option -> !option.equals(Options.QUORUM))
                .forEach(option -> add(option.name(), set.name, set.options.get(option)));
        set.renames.forEach((command, word) -> add("rename-command", set.name, command, word));
        add("config-epoch", set.name, set.configEpoch);
        add("leader-epoch", set.name, set.ballot.vote.epoch());
        set.replicas.forEach(node -> add("known-replica", set.name, node.endpoint.host(), node.endpoint.port()));
        set.peers.forEach(peer -> add("known-sentinel", set.name, peer.endpoint.host(), peer.endpoint.port(), peer.id));
    }

    /** A password that came from a file of its own stays there. */
    private static Stream<Setting<?>> changed(Config options, Setting<String> password, Setting<String> passwordFile) {
        return options.settings().stream()
                .filter(option -> !options.get(option).equals(option.defaultValue()))
                .filter(option ->
                        !option.equals(password) || options.get(passwordFile).isEmpty());
    }

    private static Object text(Object value) {
        if (value instanceof Boolean yes) {
            return yes ? "yes" : "no";
        }
        return value;
    }

    private void add(Object... words) {
        lines.add(Stream.of(words).map(Object::toString).toList());
    }
}
