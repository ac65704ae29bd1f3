package io.kermes.e2e.server.differential;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.server.differential.Script.Request;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Plays one seed's script to two servers, from empty, and fails at the first reply on which they disagree. */
final class Comparison {
    private static final int REMEMBERED_REQUESTS = 30;

    private final Server subject;
    private final Server oracle;
    private final Topic topic;
    private final long seed;
    private final int protocol;
    private final Deque<Exchange> history = new ArrayDeque<>();
    private int played;

    private record Exchange(Request request, Reply reply) {
        @Override
        public String toString() {
            return request + " -> " + reply;
        }
    }

    Comparison(Server subject, Server oracle, Topic topic, long seed) {
        this.topic = topic;
        this.subject = subject;
        this.oracle = oracle;
        this.seed = seed;
        protocol = 2 + Math.floorMod(seed, 2);
    }

    void play(int requests) {
        var script = new Script(seed, topic);
        List<Object> settings = script.encodingSettings();
        try (Client toSubject = connect(subject, settings);
                Client toOracle = connect(oracle, settings)) {
            while (played < requests) {
                List<Request> batch = script.nextBatch();
                List<Reply> expected = send(toOracle, batch);
                List<Reply> actual = send(toSubject, batch);
                for (int i = 0; i < batch.size(); i++) {
                    compare(batch.get(i), expected.get(i), actual.get(i));
                }
            }
        }
    }

    private Client connect(Server server, List<Object> settings) {
        Client client = server.connect();
        assertThat(client.call("HELLO", protocol).asMap()).containsEntry("proto", Reply.integer(protocol));
        assertThat(client.call("FLUSHALL")).isEqualTo(Reply.OK);
        assertThat(client.call(settings.toArray())).isEqualTo(Reply.OK);
        return client;
    }

    /** As one pipeline, but for the requests that need a probe. */
    private List<Reply> send(Client client, List<Request> batch) {
        var replies = new ArrayList<Reply>();
        var pipeline = new ArrayList<List<String>>();
        try {
            for (Request request : batch) {
                Optional<Command.Probe> probe = request.command().probe();
                if (probe.isEmpty()) {
                    pipeline.add(request.words());
                } else {
                    replies.addAll(client.pipeline(pipeline));
                    pipeline.clear();
                    replies.add(probe.get().observe(client, request.words()));
                }
            }
            replies.addAll(client.pipeline(pipeline));
            return replies;
        } catch (RuntimeException e) {
            String requests = batch.stream().map(Request::toString).collect(joining("\n  "));
            throw new AssertionError(report("No proper reply to one of\n  " + requests), e);
        }
    }

    private void compare(Request request, Reply expected, Reply actual) {
        if (!request.command().agrees(expected, actual)) {
            throw new AssertionError(
                    report("%s%n  %s: %s%n  %s: %s".formatted(request, oracle, expected, subject, actual)));
        }
        played++;
        history.addLast(new Exchange(request, expected));
        if (history.size() > REMEMBERED_REQUESTS) {
            history.removeFirst();
        }
    }

    private String report(String problem) {
        return "%s%nThat was after %d requests in RESP%d; -Dtopic=%s -Dseed=%d replays them. The last were:%n  %s"
                .formatted(
                        problem,
                        played,
                        protocol,
                        topic,
                        seed,
                        history.stream().map(Exchange::toString).collect(joining("\n  ")));
    }
}
