package io.kermes.dataplane.sentinel.protocol;

import io.kermes.dataplane.config.ByteText;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.Directive;
import io.kermes.dataplane.config.Values;
import io.kermes.dataplane.net.Endpoint;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Gives a new sentinel what the {@code sentinel} lines of its file say, in whatever order they are. */
public final class StateReader {
    private final Sentinel sentinel;

    private StateReader(Sentinel sentinel) {
        this.sentinel = sentinel;
    }

    /** It refuses with a {@link ConfigException} that names the line. */
    public static void load(Sentinel sentinel, List<Directive> lines) {
        StateReader reader = new StateReader(sentinel);
        for (Directive line : lines.stream()
                .sorted(Comparator.comparingInt(StateReader::stage))
                .toList()) {
            try {
                reader.apply(keyword(line), line.values().stream().skip(1).toList());
            } catch (ConfigException refusal) {
                throw new ConfigException(
                        line.place() + ": sentinel " + ByteText.printable(keyword(line)) + ": " + refusal.getMessage(),
                        refusal);
            }
        }
    }

    private static String keyword(Directive line) {
        return line.values().isEmpty() ? "" : line.values().getFirst().toLowerCase(Locale.ROOT);
    }

    /** What is said of the sentinel comes first, then the primaries, then what is said of them. */
    private static int stage(Directive line) {
        String keyword = keyword(line);
        if (keyword.equals("myid") || Options.named(keyword, Options.OF_SENTINEL) != null) {
            return 0;
        }
        return keyword.equals("monitor") ? 1 : 2;
    }

    private void apply(String keyword, List<String> values) {
        switch (keyword) {
            case "myid" -> sentinel.id = id(exactly(1, values).getFirst());
            case "current-epoch" -> epoch(exactly(1, values).getFirst());
            case "monitor" -> monitor(exactly(4, values));
            case "config-epoch" -> setOf(2, values).configEpoch = epoch(values.get(1));
            case "leader-epoch" -> setOf(2, values).ballot.vote = new Vote(Vote.NOBODY, epoch(values.get(1)));
            case "known-replica", "known-slave" -> setOf(3, values).discovery.addReplica(endpoint(values));
            case "known-sentinel" -> addPeer(setOf(4, values), values);
            case "rename-command" -> setOf(3, values).rename(List.of(Map.entry(values.get(1), values.get(2))));
            default -> setOption(keyword, values);
        }
    }

    private void setOption(String keyword, List<String> values) {
        if (Options.named(keyword, Options.OF_SENTINEL) != null) {
            sentinel.options.setText(keyword, exactly(1, values).getFirst());
            return;
        }
        String name = keyword.replace("primary-", "master-");
        if (Options.named(name, Options.OF_PRIMARY) == null) {
            throw new ConfigException("no such directive");
        }
        setOf(2, values).options.setText(name, values.get(1));
    }

    private void monitor(List<String> values) {
        endpoint(values);
        sentinel.monitor(
                values.get(0), values.get(1), values.get(2), (int) Values.integer(values.get(3), 1, Integer.MAX_VALUE));
    }

    /** Redis gives port 0 to a sentinel whose address another has taken. */
    private void addPeer(ReplicaSet set, List<String> values) {
        if (!values.get(2).equals("0") && !values.get(3).equals(sentinel.id)) {
            set.discovery.addPeer(endpoint(values), id(values.get(3)));
        }
    }

    private Endpoint endpoint(List<String> values) {
        Endpoint endpoint = Words.endpoint(values.get(1), values.get(2));
        if (endpoint == null) {
            throw new ConfigException("not a host and a port");
        }
        if (!sentinel.canReach(endpoint)) {
            throw new ConfigException("a host name needs 'sentinel resolve-hostnames yes'");
        }
        return endpoint;
    }

    /** The current epoch is never below another. */
    private long epoch(String text) {
        long epoch = Values.integer(text, 0, Long.MAX_VALUE - 1);
        sentinel.epoch = Math.max(sentinel.epoch, epoch);
        return epoch;
    }

    private ReplicaSet setOf(int count, List<String> values) {
        ReplicaSet set = sentinel.named(exactly(count, values).getFirst());
        if (set == null) {
            throw new ConfigException("no 'sentinel monitor' line has this master's name");
        }
        return set;
    }

    private static String id(String text) {
        if (!Words.isId(text)) {
            throw new ConfigException("an id has 40 letters and digits");
        }
        return text;
    }

    private static List<String> exactly(int count, List<String> values) {
        if (values.size() != count) {
            throw new ConfigException(
                    "takes " + count + (count == 1 ? " value" : " values") + ", not " + values.size());
        }
        return values;
    }
}
