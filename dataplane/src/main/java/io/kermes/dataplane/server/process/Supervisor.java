package io.kermes.dataplane.server.process;

import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.log.Log;
import java.util.Objects;

/** The service manager that waits to hear from the server. */
enum Supervisor {
    NO,
    AUTO,
    SYSTEMD,
    UPSTART;

    private static final String SYSTEMD_SOCKET = "NOTIFY_SOCKET";
    private static final String UPSTART_JOB = "UPSTART_JOB";

    /** The one that was asked for, if it is there. Never {@link #AUTO}. */
    static Supervisor of(Config config) {
        Supervisor wanted = config.get(ProcessSettings.SUPERVISED);
        if ((wanted == AUTO || wanted == UPSTART) && System.getenv(UPSTART_JOB) != null) {
            return UPSTART;
        }
        return (wanted == AUTO || wanted == SYSTEMD) && System.getenv(SYSTEMD_SOCKET) != null ? SYSTEMD : NO;
    }

    void tellReady() {
        if (this == UPSTART) {
            Libc.stopSelf();
        }
        tellSystemd("READY=1\n");
    }

    void tellStopping() {
        tellSystemd("STOPPING=1\n");
    }

    private void tellSystemd(String state) {
        if (this == SYSTEMD && !Libc.sendDatagram(Objects.requireNonNull(System.getenv(SYSTEMD_SOCKET)), state)) {
            Log.warning("Can't reach systemd at " + System.getenv(SYSTEMD_SOCKET));
        }
    }
}
