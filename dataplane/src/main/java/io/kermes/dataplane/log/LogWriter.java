package io.kermes.dataplane.log;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Hands lines to a thread that writes them. When the destination stalls or fails, lines are dropped and counted. */
final class LogWriter {
    static final int MAX_QUEUED_CHARS = 1 << 20;

    private final LineFormat format;
    private volatile Level threshold = Level.NOTICE;
    private volatile Destination destination;

    private final List<String> queue = new ArrayList<>();
    private int queuedChars;
    private long droppedLines;
    private boolean writing;

    LogWriter(LineFormat format, Destination destination) {
        this.format = format;
        this.destination = destination;
    }

    void setThreshold(Level threshold) {
        this.threshold = threshold;
    }

    void setDestination(Destination destination) {
        this.destination = destination;
    }

    void log(Level level, String message) {
        if (level.compareTo(threshold) >= 0) {
            enqueue(format.line(level, message));
        }
    }

    /** Waits until every queued line is written, or the time is up. */
    synchronized void flush(Duration timeout) {
        long deadlineNanos = System.nanoTime() + timeout.toNanos();
        try {
            while (writing && deadlineNanos - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadlineNanos - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void enqueue(String line) {
        if (queuedChars + line.length() > MAX_QUEUED_CHARS) {
            droppedLines++;
            return;
        }
        queue.add(line);
        queuedChars += line.length();
        if (!writing) {
            writing = true;
            Thread.ofVirtual().name("kermes-log").start(this::drain);
        }
    }

    private void drain() {
        for (Batch batch = take(); !batch.lines().isEmpty(); batch = take()) {
            try {
                destination.write(String.join("", batch.lines()) + droppedNotice(batch.droppedLines()));
            } catch (IOException e) {
                countDropped(batch.lines().size() + batch.droppedLines());
            }
        }
    }

    private synchronized Batch take() {
        Batch batch = new Batch(List.copyOf(queue), droppedLines);
        if (queue.isEmpty()) {
            writing = false;
            notifyAll();
        } else {
            queue.clear();
            queuedChars = 0;
            droppedLines = 0;
        }
        return batch;
    }

    private synchronized void countDropped(long lines) {
        droppedLines += lines;
    }

    private String droppedNotice(long lines) {
        return lines == 0 ? "" : format.line(Level.WARNING, "Dropped " + lines + " lines that the log could not take");
    }

    private record Batch(List<String> lines, long droppedLines) {}
}
