package io.kermes.dataplane.sentinel;

import io.kermes.dataplane.command.ChannelKind;
import io.kermes.dataplane.command.acl.AccessSettings;
import io.kermes.dataplane.command.admin.InfoFields;
import io.kermes.dataplane.command.admin.InfoSection;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.command.pubsub.Broker;
import io.kermes.dataplane.config.ByteText;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.Directive;
import io.kermes.dataplane.config.Setting;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.net.DataLoop;
import io.kermes.dataplane.net.Dialer;
import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.net.NetSettings;
import io.kermes.dataplane.net.Resolver;
import io.kermes.dataplane.replication.ReplicationSettings;
import io.kermes.dataplane.sentinel.protocol.Description;
import io.kermes.dataplane.sentinel.protocol.Host;
import io.kermes.dataplane.sentinel.protocol.Options;
import io.kermes.dataplane.sentinel.protocol.ReplicaSet;
import io.kermes.dataplane.sentinel.protocol.Sentinel;
import io.kermes.dataplane.sentinel.protocol.StateReader;
import io.kermes.dataplane.sentinel.protocol.StateWriter;
import io.kermes.dataplane.sentinel.protocol.Wire;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Makes a server a sentinel: it gives the state machine its world, and clients their commands. */
public final class SentinelFeature implements Host {
    public static final Setting<List<Directive>> LINES = Setting.repeated("sentinel");

    private final Config config;
    private final DataLoop loop;
    private final Dialer dialer;
    private final Broker broker;
    private final Resolver resolver;
    private final LongSupplier clockMs;
    private final Scratch scratch = new Scratch();
    private final Scripts scripts;
    private final Sentinel sentinel;
    private final SentinelFile file;
    private final PasswordFiles passwords;

    /** It blocks, and refuses with a {@link ConfigException}. Scripts run in {@code folder}. */
    public SentinelFeature(Services services, DataLoop loop, Dialer dialer, Broker broker, Path folder) {
        this.config = services.config();
        this.loop = loop;
        this.dialer = dialer;
        this.broker = broker;
        this.resolver = new Resolver(loop);
        this.clockMs = services.clock().steadyMs();
        this.scripts = new Scripts(loop, clockMs, folder, (event, details) -> publish(event, details, true));
        this.sentinel = new Sentinel(this, new SecureRandom());
        this.file = new SentinelFile(config, loop, () -> StateWriter.linesOf(sentinel));
        this.passwords = new PasswordFiles(sentinel, loop);
        StateReader.load(sentinel, config.get(LINES));
        sentinel.sets().forEach(this::checkScripts);
        passwords.load();
        services.register(
                new QueryCommands(sentinel, scripts),
                new PeerCommands(sentinel),
                new ControlCommands(sentinel),
                new OptionCommands(sentinel, scripts));
        services.info().add(InfoSection.SENTINEL, this::describe);
    }

    /** Proves that the file can be written, and makes the id last. It blocks, and refuses with a {@link ConfigException}. */
    public void saveFirst() {
        file.saveNow();
        Log.notice("Sentinel ID is " + sentinel.id());
    }

    /** Call on the data thread. */
    public void start() {
        sentinel.start();
        passwords.watch();
    }

    @Override
    public long nowMs() {
        return clockMs.getAsLong();
    }

    @Override
    public void after(long delayMs, Runnable task) {
        loop.after(delayMs, task);
    }

    @Override
    public Wire connect(Endpoint to, Wire.Listener listener) {
        return SocketWire.open(loop, resolver, dialer, to, listener);
    }

    @Override
    public void save(Consumer<Boolean> then) {
        file.save(then);
    }

    @Override
    public void publish(String event, String details, boolean isWarning) {
        String line = event + " " + ByteText.printable(details);
        if (isWarning) {
            Log.warning(line);
        } else {
            Log.notice(line);
        }
        scratch.reset();
        broker.publish(ChannelKind.PLAIN, scratch.of(event), scratch.of(details));
    }

    @Override
    public void runScript(List<String> words) {
        scripts.add(words);
    }

    @Override
    public int port() {
        return NetSettings.replicationPort(config);
    }

    @Override
    public String installation() {
        return config.get(ReplicationSettings.INSTALLATION);
    }

    @Override
    public String password() {
        return config.get(AccessSettings.PASSWORD);
    }

    private void checkScripts(ReplicaSet set) {
        for (Setting<String> option : Options.SCRIPTS) {
            String script = set.options().get(option);
            if (!script.isEmpty() && !scripts.isExecutable(script)) {
                throw new ConfigException(
                        "sentinel " + option.name() + ": " + ByteText.printable(script) + " is not an executable file");
            }
        }
    }

    private void describe(InfoFields fields) {
        List<ReplicaSet> sets = sentinel.sets();
        fields.put("sentinel_masters", sets.size())
                .put("sentinel_tilt", sentinel.isTilted() ? 1 : 0)
                .put("sentinel_tilt_since_seconds", sentinel.tiltedForSeconds())
                .put("sentinel_running_scripts", scripts.running())
                .put("sentinel_scripts_queue_length", scripts.queued())
                .put("sentinel_simulate_failure_flags", 0);
        for (int index = 0; index < sets.size(); index++) {
            fields.put("master" + index, Description.summaryOf(sets.get(index)));
        }
        if (!installation().isEmpty()) {
            fields.put("installation_id", installation());
        }
    }
}
