package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** One hash of very many fields, which lasts until it is closed. */
final class LargeHash implements AutoCloseable {
    private static final String KEY = "large";
    private static final int FIELDS_PER_REQUEST = 5000;

    private final Client client;
    private final SplittableRandom random = new SplittableRandom(0);
    private final int fields;

    LargeHash(Server server, int fields) {
        this.fields = fields;
        client = server.connect();
        for (int first = 0; first < fields; first += FIELDS_PER_REQUEST) {
            int count = Math.min(FIELDS_PER_REQUEST, fields - first);
            var request = new ArrayList<Object>(List.of("HSET", KEY));
            IntStream.range(first, first + count).forEach(field -> request.addAll(List.of(name(field), field)));
            expect(count, request);
        }
    }

    void changeOneField() {
        expect(0, List.of("HSET", KEY, name(random.nextInt(fields)), random.nextInt()));
    }

    @Override
    public void close() {
        try (client) {
            expect(1, List.of("DEL", KEY));
        }
    }

    private void expect(int count, List<?> request) {
        Reply reply = client.call(request);
        if (!reply.equals(Reply.integer(count))) {
            throw new IllegalStateException(request.getFirst() + " of the large hash got " + reply + ", not " + count);
        }
    }

    private static String name(int field) {
        return "field:" + field;
    }
}
