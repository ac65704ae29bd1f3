package io.kermes.dataplane.log;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneId;

/** The process's one log. Any thread may call it, and only {@link #flush} waits. */
public final class Log {
    static final LogWriter WRITER = new LogWriter(
            new LineFormat(ProcessHandle.current().pid(), Clock.system(ZoneId.systemDefault())),
            Destination.standardOutput());

    private static final Duration FLUSH_TIMEOUT = Duration.ofSeconds(5);

    private static volatile char role = 'M';

    private Log() {}

    /** The letter in each line: M for a primary, S for a replica, X for a sentinel. */
    public static void setRole(char letter) {
        role = letter;
    }

    static char role() {
        return role;
    }

    public static void debug(String message) {
        WRITER.log(Level.DEBUG, message);
    }

    public static void verbose(String message) {
        WRITER.log(Level.VERBOSE, message);
    }

    public static void notice(String message) {
        WRITER.log(Level.NOTICE, message);
    }

    public static void warning(String message) {
        WRITER.log(Level.WARNING, message);
    }

    public static void warning(String message, Throwable cause) {
        StringWriter trace = new StringWriter();
        cause.printStackTrace(new PrintWriter(trace));
        warning(message);
        trace.toString().lines().forEach(line -> warning("    " + line.strip()));
    }

    /** Call before the process exits. It gives up on a stalled destination, which must not keep the process alive. */
    public static void flush() {
        WRITER.flush(FLUSH_TIMEOUT);
    }
}
