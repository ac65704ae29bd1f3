package io.kermes.operator.topology;

import io.lettuce.core.api.sync.RedisCommands;
import io.lettuce.core.codec.StringCodec;
import io.lettuce.core.output.ArrayOutput;
import io.lettuce.core.output.CommandOutput;
import io.lettuce.core.output.StatusOutput;
import io.lettuce.core.protocol.CommandArgs;
import io.lettuce.core.protocol.ProtocolKeyword;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Sends commands that Lettuce has no method for. */
final class Requests {
    private Requests() {}

    /** For a command that answers with a status or a number. */
    static void run(RedisCommands<String, String> redis, List<String> words) {
        send(redis, words, new StatusOutput<>(StringCodec.UTF8) {
            @Override
            public void set(long number) {
                output = Long.toString(number);
            }
        });
    }

    /** For a command that answers with a list of flat maps. */
    static List<List<?>> list(RedisCommands<String, String> redis, String... words) {
        return send(redis, List.of(words), new ArrayOutput<>(StringCodec.UTF8)).stream()
                .filter(List.class::isInstance)
                .<List<?>>map(entry -> (List<?>) entry)
                .toList();
    }

    static List<Map<String, String>> maps(RedisCommands<String, String> redis, String... words) {
        return list(redis, words).stream().map(Requests::asMap).toList();
    }

    private static Map<String, String> asMap(List<?> pairs) {
        Map<String, String> map = new HashMap<>();
        for (int index = 0; index + 1 < pairs.size(); index += 2) {
            map.put(String.valueOf(pairs.get(index)), String.valueOf(pairs.get(index + 1)));
        }
        return map;
    }

    private static <T> T send(
            RedisCommands<String, String> redis, List<String> words, CommandOutput<String, String, T> output) {
        return redis.dispatch(
                new Name(words.getFirst()),
                output,
                new CommandArgs<>(StringCodec.UTF8).addValues(words.subList(1, words.size())));
    }

    private record Name(String word) implements ProtocolKeyword {
        @Override
        public byte[] getBytes() {
            return word.getBytes(StandardCharsets.US_ASCII);
        }

        @Override
        public String toString() {
            return word;
        }
    }
}
