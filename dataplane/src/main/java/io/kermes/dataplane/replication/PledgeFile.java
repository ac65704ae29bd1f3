package io.kermes.dataplane.replication;

import io.kermes.dataplane.config.ByteText;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.DurableFile;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.net.NetSettings;
import io.kermes.dataplane.persistence.disk.Failures;
import io.kermes.dataplane.persistence.disk.Worker;
import io.kermes.dataplane.replication.quorum.Pledge;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The {@link Pledge} on a real disk. It is read at start-up, and from then on written by a thread of its own. */
final class PledgeFile {
    private static final int MAX_BYTES = 4096;
    private static final long RETRY_MS = 100;

    private final Wiring wiring;
    private final Path file;
    private final Worker worker;
    private boolean failing;
    private boolean closed;

    PledgeFile(Wiring wiring) {
        String name = wiring.get(DurabilitySettings.FILE);
        this.wiring = wiring;
        this.file = wiring.site()
                .folder()
                .resolve(ByteText.toPath(
                        name.isEmpty()
                                ? "durability-"
                                        + NetSettings.mainPort(wiring.services().config()) + ".conf"
                                : name));
        this.worker = Worker.onThread("durability", wiring.loop()::execute);
    }

    /** Null if there is none. It blocks. */
    @Nullable
    Pledge read() {
        try (InputStream in = Files.newInputStream(file)) {
            return Pledge.parse(new String(in.readNBytes(MAX_BYTES), StandardCharsets.ISO_8859_1));
        } catch (NoSuchFileException _) {
            return null;
        } catch (IOException | IllegalArgumentException failure) {
            throw new ConfigException(
                    "can't use the durability file " + file + ": " + failure.getMessage()
                            + ". Without it, this server joins as a new copy",
                    failure);
        }
    }

    void save(Pledge pledge, Runnable onSaved) {
        worker.run(() -> write(pledge), failure -> {
            if (failure == null) {
                onSaved.run();
            } else {
                if (!failing) {
                    Log.warning("Can't save the durability file, and will keep trying: " + Failures.describe(failure));
                }
                wiring.loop().after(RETRY_MS, () -> save(pledge, onSaved));
            }
            failing = failure != null;
        });
    }

    void delete() {
        worker.tidy(() -> Files.deleteIfExists(file));
    }

    /** The process's last write. It blocks. */
    synchronized void close(Pledge last) {
        try {
            write(last);
        } catch (IOException failure) {
            Log.warning("Can't save the durability file: " + Failures.describe(failure));
        }
        closed = true;
    }

    private synchronized void write(Pledge pledge) throws IOException {
        if (!closed) {
            DurableFile.replace(file, pledge.toString());
        }
    }
}
