package io.kermes.dataplane.server.process;

import io.kermes.dataplane.config.Setting;
import java.util.List;

/** Settings of how the process fits into its system. */
public final class ProcessSettings {
    static final Setting<Boolean> DAEMONIZE = Setting.bool("daemonize", false).startupOnly();
    static final Setting<String> PID_FILE = Setting.text("pidfile", "").startupOnly();
    static final Setting<Supervisor> SUPERVISED =
            Setting.choice("supervised", Supervisor.NO).startupOnly();

    public static final List<Setting<?>> ALL = List.of(DAEMONIZE, PID_FILE, SUPERVISED, OomScore.MODE, OomScore.VALUES);

    private ProcessSettings() {}
}
