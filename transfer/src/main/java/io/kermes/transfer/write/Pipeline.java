package io.kermes.transfer.write;

import io.kermes.transfer.Failure;
import io.kermes.transfer.link.Connection;
import io.kermes.transfer.link.Reply;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The units that are on their way to one server. A unit of several changes is a transaction. */
final class Pipeline {
    record Unit(int slot, List<Change> changes) {}

    /** Errors after which nothing has been applied, and a later try may work. */
    private static final Set<String> DEFERRALS = Set.of("MOVED", "ASK", "TRYAGAIN", "CLUSTERDOWN", "LOADING");

    private static final int UNKNOWN = -1;

    private record Sent(Unit unit, BitSet selectsBefore) {}

    private final Connection connection;
    private final boolean hasDatabases;
    private final List<Sent> unanswered = new ArrayList<>();
    private int database = UNKNOWN;

    Pipeline(Connection connection, boolean hasDatabases) {
        this.connection = connection;
        this.hasDatabases = hasDatabases;
    }

    void write(Unit unit) throws IOException {
        boolean isTransaction = unit.changes().size() > 1;
        BitSet selectsBefore = new BitSet(0);
        if (isTransaction) {
            connection.write(List.of("MULTI"));
        }
        for (int index = 0; index < unit.changes().size(); index++) {
            Change change = unit.changes().get(index);
            if (hasDatabases && change.database() != database) {
                database = change.database();
                connection.write(List.of("SELECT", Integer.toString(database)));
                selectsBefore.set(index);
            }
            change.writeTo(connection);
        }
        if (isTransaction) {
            connection.write(List.of("EXEC"));
            // If it is refused, so is its SELECT.
            database = UNKNOWN;
        }
        unanswered.add(new Sent(unit, selectsBefore));
    }

    void flush() throws IOException {
        connection.flush();
    }

    /** Gives each unit, in order, with the error that put it off, if one did. Throws for any other error. */
    void readReplies(Outcomes outcomes) throws IOException {
        for (Sent sent : unanswered) {
            outcomes.accept(sent.unit(), read(sent));
        }
        unanswered.clear();
        database = UNKNOWN;
    }

    interface Outcomes {
        void accept(Unit unit, @Nullable Reply deferral);
    }

    private @Nullable Reply read(Sent sent) throws IOException {
        List<Change> changes = sent.unit().changes();
        int commands = changes.size() + sent.selectsBefore().cardinality();
        boolean isTransaction = changes.size() > 1;
        List<Reply> replies = new ArrayList<>();
        while (replies.size() < commands + (isTransaction ? 2 : 0)) {
            replies.add(connection.in().read());
        }
        Reply error = replies.stream().filter(Reply::isError).findFirst().orElse(null);
        if (error != null) {
            if (DEFERRALS.contains(error.errorCode()) && replies.getLast().isError()) {
                return error;
            }
            throw new Failure(connection.refusal(
                    (isTransaction ? "a transaction that starts with " : "")
                            + changes.getFirst().describe(),
                    error));
        }
        List<Reply> results = isTransaction ? replies.getLast().items() : replies;
        for (int index = 0, position = 0; index < changes.size(); index++, position++) {
            position += sent.selectsBefore().get(index) ? 1 : 0;
            Reply result = results.get(position);
            if (result.isError()) {
                throw new Failure(connection.refusal(changes.get(index).describe(), result));
            }
            changes.get(index).onReply(result);
        }
        return null;
    }
}
