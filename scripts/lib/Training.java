import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.SplittableRandom;

/** Loads the server on a loopback port with common commands, until the JVM has profiles of them to keep in its cache. */
final class Training {
    private static final int BATCHES = 40_000;
    private static final int MAX_DEPTH = 32;
    private static final int KEYS = 50_000;
    private static final int COLLECTIONS = 200;
    private static final int MAX_VALUE_BYTES = 200;
    private static final int TIMEOUT_MS = 120_000;

    /** K is one of many numbers, C one of few, and V a value. */
    private static final List<String> COMMON = List.of("GET string:K", "SET string:K V");

    private static final List<String> OTHERS = List.of(
            "SET session:K V EX 100",
            "MGET string:K string:K session:K",
            "EXISTS session:K",
            "EXPIRE session:K 100",
            "DEL session:K",
            "INCR counter:K",
            "HSET hash:C K V",
            "HGET hash:C K",
            "LPUSH list:C V",
            "RPOP list:C",
            "SADD set:C member:K",
            "SISMEMBER set:C member:K",
            "ZADD zset:C K member:K",
            "ZRANGE zset:C 0 9",
            "XADD stream:C * field V");

    private final SplittableRandom random = new SplittableRandom(0);

    void main(String[] arguments) throws IOException {
        try (var socket = new Socket(InetAddress.ofLiteral("127.0.0.1"), Integer.parseInt(arguments[0]))) {
            socket.setSoTimeout(TIMEOUT_MS);
            var replies = new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII));
            for (int batch = 0; batch < BATCHES; batch++) {
                int depth = random.nextBoolean() ? 1 : 1 + random.nextInt(MAX_DEPTH);
                socket.getOutputStream().write(requests(depth).getBytes(US_ASCII));
                skip(depth, replies);
            }
        }
    }

    private String requests(int count) {
        var out = new StringBuilder();
        for (int i = 0; i < count; i++) {
            List<String> commands = random.nextInt(3) == 0 ? OTHERS : COMMON;
            String[] words = commands.get(random.nextInt(commands.size())).split(" ");
            out.append('*').append(words.length).append("\r\n");
            for (String word : words) {
                String argument = fillIn(word);
                out.append('$').append(argument.length()).append("\r\n").append(argument).append("\r\n");
            }
        }
        return out.toString();
    }

    private String fillIn(String word) {
        String stem = word.substring(0, word.indexOf(':') + 1);
        return switch (word.substring(stem.length())) {
            case "K" -> stem + random.nextInt(KEYS);
            case "C" -> stem + random.nextInt(COLLECTIONS);
            case "V" -> "v".repeat(1 + random.nextInt(MAX_VALUE_BYTES));
            default -> word;
        };
    }

    /** No value has a line end in it. */
    private static void skip(int count, BufferedReader replies) throws IOException {
        for (int i = 0; i < count; i++) {
            String line = replies.readLine();
            if (line == null) {
                throw new EOFException("The server closed the connection");
            } else if (line.startsWith("-")) {
                throw new IOException("The server answered " + line);
            } else if (line.startsWith("*")) {
                skip(Integer.parseInt(line.substring(1)), replies);
            } else if (line.startsWith("$") && !line.equals("$-1")) {
                replies.readLine();
            }
        }
    }
}
