package io.kermes.transfer.follow;

import io.kermes.transfer.Failure;
import io.kermes.transfer.link.Access;
import io.kermes.transfer.link.Address;
import io.kermes.transfer.link.Connection;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One connection on which a primary sends its stream. */
final class Feed implements AutoCloseable {
    private static final Pattern FULL = Pattern.compile("FULLRESYNC (\\w+) (\\d{1,18})");
    private static final Pattern PARTIAL = Pattern.compile("CONTINUE(?: (\\w+))?");

    /** A place in a primary's stream. */
    record Position(String history, long offset) {}

    private final Connection connection;
    private final boolean isFull;
    private final Position start;
    private long bytesBeforeStream;

    private Feed(Connection connection, boolean isFull, Position start) {
        this.connection = connection;
        this.isFull = isFull;
        this.start = start;
        this.bytesBeforeStream = connection.in().consumedBytes();
    }

    /** Asks for what follows the position, or for everything. It names no port, so that nobody tries to promote it. */
    static Feed open(Access source, Address primary, @Nullable Position from) throws IOException {
        Connection connection = source.connect(primary);
        try {
            connection.introduceAsReplica();
            String answer = (from == null
                            ? connection.call("PSYNC", "?", "-1")
                            : connection.call("PSYNC", from.history(), Long.toString(from.offset() + 1)))
                    .text();
            Matcher full = FULL.matcher(answer);
            Matcher partial = PARTIAL.matcher(answer);
            if (full.matches()) {
                return new Feed(connection, true, new Position(full.group(1), Long.parseLong(full.group(2))));
            } else if (partial.matches() && from != null) {
                return new Feed(
                        connection,
                        false,
                        new Position(Objects.requireNonNullElse(partial.group(1), from.history()), from.offset()));
            }
            throw new ProtocolException(primary + " answered PSYNC with " + Failure.quote(answer));
        } catch (IOException | Failure failure) {
            connection.close();
            throw failure;
        }
    }

    /** Whether a snapshot comes first. */
    boolean isFull() {
        return isFull;
    }

    /** After all that has been read. */
    Position position() {
        return new Position(start.history(), start.offset() + connection.in().consumedBytes() - bytesBeforeStream);
    }

    void readSnapshot(FileChannel into) throws IOException {
        connection.in().readSnapshot(Channels.newOutputStream(into));
        bytesBeforeStream = connection.in().consumedBytes();
    }

    boolean hasInput() throws IOException {
        return connection.in().hasInput();
    }

    List<String> readCommand() throws IOException {
        List<String> words = connection.in().read().texts();
        if (words.isEmpty()) {
            throw new Failure("its stream holds something that is no command");
        }
        return words;
    }

    /** Any thread may call it. A primary drops a replica that is silent, and sends no stream before the first. */
    synchronized void acknowledge(long offset) {
        try {
            connection.write(List.of("REPLCONF", "ACK", Long.toString(offset)));
            connection.flush();
        } catch (IOException _) {
            // The reader finds out too, after it has taken what had arrived.
        }
    }

    @Override
    public void close() {
        connection.close();
    }
}
