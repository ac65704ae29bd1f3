package io.kermes.dataplane.sentinel.protocol;

import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.net.Endpoint;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** One sentinel: its identity, its epoch, and the primaries that it monitors. */
public final class Sentinel {
    public static final long TICK_MS = 100;

    private static final int MAX_PRIMARIES = 1024;
    private static final int ID_BYTES = 20;
    private static final long TILT_GAP_MS = 2000;
    private static final long TILT_MS = 30_000;

    final Host host;
    final RandomGenerator random;
    final Config options = new Config(Options.OF_SENTINEL);
    final Ledger ledger;
    String id;
    long epoch;

    private final Map<String, ReplicaSet> sets = new LinkedHashMap<>();
    private boolean started;
    private long tickedMs;
    private long tiltedMs = Instance.NEVER;

    /** The answer to a sentinel that asks about a primary. One that awaits the disk is sent after a {@link Ledger#save}. */
    public record Opinion(boolean isDown, Vote vote, boolean awaitsDisk) {}

    public Sentinel(Host host, RandomGenerator random) {
        this.host = host;
        this.random = random;
        this.ledger = new Ledger(host, () -> sets().forEach(ReplicaSet::review));
        byte[] bytes = new byte[ID_BYTES];
        random.nextBytes(bytes);
        this.id = HexFormat.of().formatHex(bytes);
    }

    public String id() {
        return id;
    }

    public Config options() {
        return options;
    }

    public Ledger ledger() {
        return ledger;
    }

    public List<ReplicaSet> sets() {
        return List.copyOf(sets.values());
    }

    public @Nullable ReplicaSet named(String name) {
        return sets.get(name);
    }

    /** Call once the lines of the file are loaded. */
    public void start() {
        started = true;
        tickedMs = host.nowMs();
        sets().forEach(ReplicaSet::start);
        tick();
    }

    /** It refuses with a {@link ConfigException}. The caller saves. */
    public ReplicaSet monitor(String name, String address, String port, int quorum) {
        Endpoint primary = Words.endpoint(address, port);
        if (!Words.isHost(address) || (primary != null && !canReach(primary))) {
            throw new ConfigException("Invalid IP address or hostname specified");
        }
        if (primary == null) {
            throw new ConfigException("Invalid port number.");
        }
        if (!Words.isName(name)) {
            throw new ConfigException("A master name has 1 to 256 bytes, and no space, comma or control character.");
        }
        if (sets.containsKey(name)) {
            throw new ConfigException("Duplicate master name.");
        }
        if (sets.size() == MAX_PRIMARIES) {
            throw new ConfigException("A sentinel monitors at most " + MAX_PRIMARIES + " masters.");
        }
        ReplicaSet set = new ReplicaSet(this, name, primary);
        set.options.set(Options.QUORUM, quorum);
        sets.put(name, set);
        if (started) {
            set.start();
        }
        return set;
    }

    /** The caller saves. */
    public void remove(ReplicaSet set) {
        sets.remove(set.name);
        set.stop();
    }

    /** Takes a message of the hello channel. */
    public void hear(String message) {
        Hello hello = Hello.parse(message);
        ReplicaSet set = hello == null ? null : sets.get(hello.name());
        if (hello != null && set != null && !hello.id().equals(id) && isOfInstallation(hello.installation())) {
            set.discovery.hear(hello);
            set.review();
        }
    }

    public boolean isOfInstallation(String installation) {
        return installation.equals(host.installation());
    }

    /** @param candidate {@link Vote#NOBODY} to ask for no vote */
    public Opinion consider(@Nullable Endpoint primary, long candidateEpoch, String candidate) {
        ReplicaSet set = sets.values().stream()
                .filter(each -> each.primary.isAt(primary))
                .findFirst()
                .orElse(null);
        if (set == null) {
            return new Opinion(false, Vote.NONE, false);
        }
        Vote vote = candidate.equals(Vote.NOBODY) ? Vote.NONE : set.ballot.request(candidate, candidateEpoch);
        // One that asks has just come to an opinion of its own.
        set.peers.stream().filter(peer -> !peer.agrees()).forEach(peer -> peer.link.expedite(Link.Routine.OPINION));
        set.review();
        return new Opinion(!isTilted() && set.primary.isDown(), vote, !vote.equals(Vote.NONE) && !ledger.isSaved());
    }

    /** For new credentials, or a new address to announce. */
    public void reconnectToPeers() {
        sets.values().forEach(set -> set.peers.forEach(peer -> peer.disconnect(0)));
    }

    /** After a stall every time-out has run out at once, so for a while this sentinel watches and does nothing. */
    public boolean isTilted() {
        return tiltedMs != Instance.NEVER || hasStalled();
    }

    /** Negative if it is not. */
    public long tiltedForSeconds() {
        return tiltedMs == Instance.NEVER ? -1 : TimeUnit.MILLISECONDS.toSeconds(host.nowMs() - tiltedMs);
    }

    boolean isStarted() {
        return started;
    }

    boolean canReach(Endpoint endpoint) {
        return options.get(Options.RESOLVES_NAMES) || Words.isIp(endpoint.host());
    }

    void observe(long seenEpoch) {
        if (seenEpoch > epoch) {
            epoch = seenEpoch;
            ledger.changed();
            host.publish("+new-epoch", Long.toString(epoch), true);
        }
    }

    private boolean hasStalled() {
        long gapMs = host.nowMs() - tickedMs;
        return gapMs < 0 || gapMs > TILT_GAP_MS;
    }

    private void tick() {
        if (hasStalled()) {
            tiltedMs = host.nowMs();
            host.publish("+tilt", "#tilt mode entered", true);
            sets.values().forEach(ReplicaSet::abandonFailover);
        } else if (tiltedMs != Instance.NEVER && host.nowMs() - tiltedMs >= TILT_MS) {
            tiltedMs = Instance.NEVER;
            host.publish("-tilt", "#tilt mode exited", true);
        }
        tickedMs = host.nowMs();
        ledger.retry();
        sets().forEach(ReplicaSet::review);
        host.after(TICK_MS, this::tick);
    }
}
