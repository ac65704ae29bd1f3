package io.kermes.dataplane.command;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.resp.Arguments;
import io.kermes.dataplane.resp.ProtocolException;
import io.kermes.dataplane.resp.RequestLimits;
import io.kermes.dataplane.resp.RequestParser;
import io.kermes.dataplane.resp.RespWriter;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The commands that a client has queued since MULTI, kept off the heap as RESP. */
public final class Transaction {
    private static final long MAX_QUEUED_BYTES = 1L << 30;
    private static final Set<String> NEVER_QUEUED = Set.of("exec", "discard", "multi", "watch", "quit", "reset");
    /** A cluster client acts on these, so they reach it as they are. */
    private static final Pattern REDIRECTION = Pattern.compile("(MOVED|ASK|TRYAGAIN|CROSSSLOT|CLUSTERDOWN) ");

    private final Buffer queued = new Buffer();
    private final Runnable onEnd;
    private int count;
    private boolean spoiled;

    /** What each queued command is given to. Returning false ends the walk. */
    @FunctionalInterface
    public interface Visitor {
        boolean visit(Command command, Arguments words);
    }

    public Transaction(Runnable onEnd) {
        this.onEnd = onEnd;
    }

    public int count() {
        return count;
    }

    public long queuedBytes() {
        return queued.size();
    }

    /** Whether a command was refused instead of queued. */
    public boolean isSpoiled() {
        return spoiled;
    }

    /** Returns whether the walk reached the end. */
    public boolean forEach(CommandTable table, Client client, Visitor visitor) {
        RequestParser parser = new RequestParser(queued);
        try (Arguments words = new Arguments()) {
            for (int offset = 0; offset < queued.size(); ) {
                offset = parser.parse(offset, words, RequestLimits.NONE);
                if (!visitor.visit(Objects.requireNonNull(table.findFor(client, words)), words)) {
                    return false;
                }
            }
            return true;
        } catch (ProtocolException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** For one that has been taken from its client. */
    public void end() {
        queued.close();
        onEnd.run();
    }

    static boolean queues(Command command) {
        return !NEVER_QUEUED.contains(command.name());
    }

    /** A refused command spoils its client's transaction, and a refused EXEC ends it. Returns the error to reply. */
    static String refuse(Client client, @Nullable Command command, String error) {
        Transaction transaction = client.transaction();
        if (command == null || !command.name().equals("exec")) {
            if (transaction != null) {
                transaction.spoiled = true;
            }
            return error;
        }
        client.discardTransaction();
        return REDIRECTION.matcher(error).lookingAt()
                ? error
                : "EXECABORT Transaction discarded because of: "
                        + (error.startsWith("ERR ") ? error.substring(4) : error);
    }

    void queue(Call call) {
        if (call.command().has(Flag.NO_MULTI)) {
            throw CommandError.of("Command not allowed inside a transaction");
        }
        if (!spoiled) {
            RespWriter out = new RespWriter(queued);
            out.array(call.argCount());
            for (int index = 0; index < call.argCount(); index++) {
                out.bulk(call.arg(index));
            }
            count++;
        }
        if (queued.size() > MAX_QUEUED_BYTES) {
            queued.close();
            throw CommandError.of("a transaction may queue at most " + MAX_QUEUED_BYTES + " bytes");
        }
        call.reply().status("QUEUED");
    }
}
