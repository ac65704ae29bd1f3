package io.kermes.dataplane.server.process;

import io.kermes.dataplane.config.ByteText;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.TextFile;
import io.kermes.dataplane.config.Values;
import io.kermes.dataplane.log.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Tells whoever started the server that it runs: by the pid file, to the supervisor, and to a daemon's starter. */
public final class Presence {
    private static final String DAEMON_PID_FILE = "/var/run/redis.pid";

    private final Config config;
    private final Supervisor supervisor;
    private volatile @Nullable Path writtenPidFile;

    public Presence(Config config) {
        this.config = config;
        this.supervisor = Supervisor.of(config);
        OomScore.follow(config);
    }

    /** For INFO. */
    public String supervisor() {
        return Values.nameOf(supervisor);
    }

    /** Call it once the ports are open, so that a second server started by mistake leaves the first one's file alone. */
    public void announce(Path folder) {
        String name = config.get(ProcessSettings.PID_FILE);
        if (!name.isEmpty() || config.get(ProcessSettings.DAEMONIZE)) {
            writePidFile(folder.resolve(ByteText.toPath(name.isEmpty() ? DAEMON_PID_FILE : name)));
        }
        Supervisor wanted = config.get(ProcessSettings.SUPERVISED);
        if (wanted != supervisor && wanted != Supervisor.AUTO) {
            Log.warning(
                    "The setting 'supervised' has no effect: " + Values.nameOf(wanted) + " did not start this process");
        }
        supervisor.tellReady();
        if (Daemon.isDetached()) {
            Daemon.reportUp();
        }
    }

    public void withdraw() {
        supervisor.tellStopping();
        Path file = writtenPidFile;
        try {
            if (file != null) {
                Files.deleteIfExists(file);
            }
        } catch (IOException failure) {
            Log.warning("Can't remove the pid file " + file + ": " + TextFile.reason(failure));
        }
    }

    /** Stock files name a folder that only root may write to, so a failure does not stop the server. */
    private void writePidFile(Path file) {
        try {
            Files.writeString(file, ProcessHandle.current().pid() + "\n");
            // Some name /dev/null, which is not ours to remove.
            writtenPidFile = Files.isRegularFile(file) ? file : null;
        } catch (IOException failure) {
            Log.warning("Can't write the pid file " + file + ": " + TextFile.reason(failure));
        }
    }
}
