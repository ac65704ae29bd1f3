package io.kermes.dataplane.net;

import io.kermes.dataplane.command.Clock;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.Setting;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.net.tls.Contexts;
import io.kermes.dataplane.net.tls.Rehearsal;
import io.kermes.dataplane.net.tls.TlsSettings;
import io.kermes.dataplane.net.tls.TlsSetup;
import io.netty.channel.Channel;
import io.netty.util.AttributeKey;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts TLS on connections, with the certificates of the moment. While it is off, no class of a TLS library is loaded. */
public final class Tls {
    private static final AttributeKey<Boolean> SECURED = AttributeKey.valueOf(Tls.class, "secured");

    private final Config config;
    private final Path folder;
    private final Clock clock;
    private final Consumer<String> refusals;
    private final Reloader reloader;
    private volatile @Nullable Contexts contexts;

    /** It blocks, and refuses with a {@link ConfigException}. Relative names are in {@code folder}. */
    public Tls(DataLoop loop, Config config, Path folder, Clock clock) {
        this.config = config;
        this.folder = folder;
        this.clock = clock;
        RefusalLog log = new RefusalLog(loop);
        this.refusals = line -> loop.executeEvenIfBusy(() -> log.warn(line));
        this.reloader = new Reloader(loop, "TLS certificates", this::lookForRenewal);
        TlsSettings.OF_SETUP.forEach(setting -> config.watch(setting, _ -> configure()));
        Contexts first = contexts;
        if (first != null) {
            Rehearsal.run(first);
        }
        Stream.<Setting<?>>of(TlsSettings.PORT, TlsSettings.REPLICATION, TlsSettings.RELOAD_SECONDS)
                .forEach(setting -> config.watch(setting, _ -> loop.execute(this::planReloads)));
    }

    static boolean secures(Channel channel) {
        return channel.hasAttr(SECURED);
    }

    public boolean isOn(Setting<Boolean> use) {
        return config.get(use);
    }

    /** Call before other handlers are added. They see the channel become active once the handshake is done. */
    public synchronized void secure(Channel channel, Contexts.Side side) {
        channel.attr(SECURED).set(true);
        channel.pipeline()
                .addLast(Objects.requireNonNull(contexts).newHandler(side, channel.alloc()), new TlsEvents(refusals));
    }

    /** CONFIG SET must say whether the files are good, so here the data thread reads them itself. */
    private void configure() {
        Contexts current = contexts;
        if (TlsSettings.isOn(config)) {
            TlsSetup setup = TlsSetup.read(config, folder);
            if (current == null || !setup.equals(current.setup())) {
                use(new Contexts(setup));
            }
        }
    }

    private void planReloads() {
        reloader.runEvery(
                TlsSettings.isOn(config) ? TimeUnit.SECONDS.toMillis(config.get(TlsSettings.RELOAD_SECONDS)) : 0);
    }

    private Runnable lookForRenewal() {
        Contexts current = contexts;
        TlsSetup setup = TlsSetup.read(config, folder);
        if (current == null || setup.equals(current.setup())) {
            return () -> {};
        }
        Contexts renewed = new Contexts(setup);
        if (renewed.hasExpired(Instant.ofEpochMilli(clock.unixMs()))) {
            renewed.release();
            throw new ConfigException("the new certificate has expired");
        }
        return () -> {
            // A CONFIG SET may have come in between.
            if (current.equals(contexts)) {
                use(renewed);
            } else {
                renewed.release();
            }
        };
    }

    /** An I/O thread must not start a handshake on the contexts that are being released. */
    private synchronized void use(Contexts next) {
        Optional.ofNullable(contexts).ifPresent(Contexts::release);
        contexts = next;
        Log.notice("TLS uses " + next.describe());
    }
}
