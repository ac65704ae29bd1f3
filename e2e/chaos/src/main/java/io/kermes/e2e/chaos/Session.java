package io.kermes.e2e.chaos;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Reply;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A cluster client for one thread. It follows redirections, and never sends again what may have been applied. */
final class Session implements AutoCloseable {
    private static final int MAX_REDIRECTIONS = 3;

    private final List<Node> nodes;
    private final Duration timeout;
    private final Habit habit;
    private final RandomGenerator random;
    private Node node;
    private @Nullable Client connection;

    /** A failure of the connection is given as an error reply. */
    record Answer(Outcome outcome, Reply reply, Node node) {}

    Session(Cluster cluster, Habit habit, RandomGenerator random) {
        nodes = cluster.nodes();
        timeout = cluster.stretch(habit.timeout());
        this.habit = habit;
        this.random = random;
        node = anyNode();
    }

    Answer call(Object... command) {
        Answer answer = send(false, command);
        for (int hops = 0; hops < MAX_REDIRECTIONS && isRedirection(answer.reply()); hops++) {
            String redirection = answer.reply().text();
            turnTo(nodes.stream()
                    .filter(other -> redirection.endsWith(" " + other.server().address()))
                    .findFirst()
                    .orElseGet(this::anyNode));
            answer = send(redirection.startsWith("ASK "), command);
        }
        if (answer.outcome() != Outcome.ACKNOWLEDGED
                && !(habit.isLoyal() && node.server().isRunning())) {
            turnTo(anyNode());
        }
        return answer;
    }

    @Override
    public void close() {
        if (connection != null) {
            connection.close();
            connection = null;
        }
    }

    private Answer send(boolean asking, Object... command) {
        Outcome ifBroken = Outcome.REFUSED;
        try {
            if (connection == null) {
                connection = node.server().connect(timeout);
            }
            if (asking) {
                connection.call("ASKING");
            }
            ifBroken = Outcome.UNKNOWN;
            Reply reply = connection.call(command);
            Outcome outcome = Outcome.of(reply);
            if (outcome == Outcome.UNKNOWN) {
                close();
            }
            return new Answer(outcome, reply, node);
        } catch (UncheckedIOException e) {
            close();
            return new Answer(ifBroken, Reply.error(String.valueOf(e.getMessage())), node);
        }
    }

    private void turnTo(Node next) {
        close();
        node = next;
    }

    private Node anyNode() {
        return nodes.get(random.nextInt(nodes.size()));
    }

    private static boolean isRedirection(Reply reply) {
        return reply.isError()
                && (reply.text().startsWith("MOVED ") || reply.text().startsWith("ASK "));
    }
}
