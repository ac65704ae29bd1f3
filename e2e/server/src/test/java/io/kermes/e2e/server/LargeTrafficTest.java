package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Bytes;
import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Requests and replies that outgrow a buffer, a batch or a socket. */
final class LargeTrafficTest {
    @AutoClose
    private static final Server KERMES = Launch.kermes().start();

    @AutoClose
    private final Client client = KERMES.connect();

    @ParameterizedTest
    @ValueSource(ints = {16 * 1024, 64 * 1024 + 1, 1 << 20, 48 << 20})
    void bigValueComesBackWholeAndInItsTurn(int length) {
        String value = randomBytes(length);

        List<Reply> replies =
                client.pipeline(List.of(List.of("SET", "big", value), List.of("GET", "big"), List.of("DEL", "big")));

        assertThat(replies).containsExactly(Reply.OK, Reply.bulk(value), Reply.integer(1));
    }

    @Test
    void bigValueIsAnsweredAsItWasThoughItChangesBeforeTheClientReads() {
        List<List<String>> requests = new ArrayList<>();
        List<Reply> expected = new ArrayList<>();
        for (int length = 300_000; length < 300_040; length++) {
            String value = randomBytes(length);
            requests.addAll(List.of(List.of("SET", "changing", value), List.of("GET", "changing")));
            expected.addAll(List.of(Reply.OK, Reply.bulk(value)));
        }

        assertThat(client.pipeline(requests)).isEqualTo(expected);
    }

    @Test
    void bigValueStaysUnsentWhenItsReplyIsSkippedOrIsAScripts() {
        String value = randomBytes(100_000);
        client.call("SET", "nested", value);

        client.sendRaw("CLIENT REPLY SKIP\r\nGET nested\r\nMULTI\r\nGET nested\r\nEXEC\r\n");
        client.send("EVAL", "return #redis.call('GET', 'nested')", 0);

        assertThat(Stream.generate(client::read).limit(4))
                .containsExactly(Reply.OK, Reply.status("QUEUED"), Reply.bulks(value), Reply.integer(value.length()));
    }

    @Test
    void bigKeyIsAKeyLikeAnyOther() {
        String key = randomBytes(1 << 20);

        assertThat(client.call("SET", key, "v")).isEqualTo(Reply.OK);
        assertThat(client.call("MGET", key, key + "x")).isEqualTo(Reply.array(Reply.bulk("v"), Reply.NULL_BULK));
    }

    @Test
    void deepPipelineIsAnsweredInOrderThoughNothingIsReadUntilItsEnd() {
        int depth = 150_000;

        List<Reply> replies = client.pipeline(Collections.nCopies(depth, List.of("INCR", "counter")));

        assertThat(replies)
                .isEqualTo(LongStream.rangeClosed(1, depth)
                        .mapToObj(Reply::integer)
                        .toList());
    }

    @Test
    void commandTakesManyArguments() {
        List<String> keys =
                IntStream.range(0, 40_000).mapToObj(i -> "many:" + i).toList();

        client.call(command("MSET", keys.stream().flatMap(key -> Stream.of(key, key))));

        assertThat(client.call(command("MGET", keys.stream())).texts()).isEqualTo(keys);
    }

    @Test
    void clientThatDoesNotReadHoldsUpNoOther() {
        String value = randomBytes(1 << 20);
        int unread = 40;
        client.call("SET", "wide", value);
        client.sendRaw("GET wide\r\n".repeat(unread));

        assertThat(KERMES.call("PING")).isEqualTo(Reply.status("PONG"));
        assertThat(Stream.generate(client::read).limit(unread)).containsOnly(Reply.bulk(value));
    }

    private static List<String> command(String name, Stream<String> arguments) {
        return Stream.concat(Stream.of(name), arguments).toList();
    }

    private static String randomBytes(int length) {
        byte[] bytes = new byte[length];
        new SplittableRandom(length).nextBytes(bytes);
        return Bytes.asString(bytes);
    }
}
