package io.kermes.e2e.harness;

import static java.util.stream.Collectors.toMap;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.net.SocketFactory;

/**
 * One blocking connection that adds nothing of its own: no handshake, no retry, and an error reply is a value like any
 * other. An argument is a {@code byte[]}, or anything else by its {@code toString()}. A broken or silent connection
 * throws {@link UncheckedIOException}.
 */
public final class Client implements AutoCloseable {
    private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(60);
    private static final byte[] CRLF = {'\r', '\n'};

    private final Socket socket;
    private final InputStream in;
    private final ReplyReader replies;

    private Client(Socket socket) throws IOException {
        this.socket = socket;
        socket.setTcpNoDelay(true);
        in = new BufferedInputStream(socket.getInputStream());
        replies = new ReplyReader(in);
    }

    public static Client connect(int port) {
        return connect(port, SocketFactory.getDefault());
    }

    public static Client connect(int port, SocketFactory sockets) {
        return connect(new InetSocketAddress(Server.LOOPBACK, port), sockets);
    }

    static Client connect(InetSocketAddress address, SocketFactory sockets) {
        return connect(address, sockets, DEFAULT_TIMEOUT);
    }

    /** The time-out bounds the connecting too. */
    static Client connect(InetSocketAddress address, SocketFactory sockets, Duration timeout) {
        return Io.get(() -> {
            Socket socket = sockets.createSocket();
            socket.connect(address, Math.toIntExact(timeout.toMillis()));
            return new Client(socket).timeout(timeout);
        });
    }

    /** The bytes of one request. */
    public static byte[] encode(List<?> command) {
        var request = new ByteArrayOutputStream();
        request.writeBytes(Bytes.of("*" + command.size() + "\r\n"));
        for (Object argument : command) {
            byte[] bytes = argument instanceof byte[] raw ? raw : Bytes.of(argument.toString());
            request.writeBytes(Bytes.of("$" + bytes.length + "\r\n"));
            request.writeBytes(bytes);
            request.writeBytes(CRLF);
        }
        return request.toByteArray();
    }

    /** Sets how long a read or a write may wait. */
    public Client timeout(Duration timeout) {
        Io.run(() -> socket.setSoTimeout(Math.toIntExact(timeout.toMillis())));
        return this;
    }

    public Reply call(Object... command) {
        return call(Arrays.asList(command));
    }

    public Reply call(List<?> command) {
        sendRaw(encode(command));
        return read();
    }

    /** Sends every command before it reads any reply. */
    public List<Reply> pipeline(List<? extends List<?>> commands) {
        var requests = new ByteArrayOutputStream();
        commands.forEach(command -> requests.writeBytes(encode(command)));
        sendRaw(requests.toByteArray());
        return Stream.generate(this::read).limit(commands.size()).toList();
    }

    /** The fields of INFO, or of any other command that answers in {@code name:value} lines. */
    public Map<String, String> fields(Object... command) {
        Reply reply = call(command);
        if (reply.isError()) {
            throw new IllegalStateException(Arrays.toString(command) + " answered " + reply);
        }
        return reply.text()
                .substring(reply.type() == ReplyType.VERBATIM ? "txt:".length() : 0)
                .lines()
                .map(line -> line.split(":", 2))
                .filter(field -> field.length == 2)
                .collect(toMap(field -> field[0], field -> field[1], (first, _) -> first));
    }

    /** Sends a command and leaves its reply to {@link #read()}. */
    public void send(Object... command) {
        sendRaw(encode(Arrays.asList(command)));
    }

    public void sendRaw(String bytes) {
        sendRaw(Bytes.of(bytes));
    }

    public void sendRaw(byte[] bytes) {
        // A socket's time-out covers only reads; closing the socket is what ends a stuck write.
        var written = new CompletableFuture<Void>();
        var _ = written.orTimeout(Io.get(socket::getSoTimeout), TimeUnit.MILLISECONDS)
                .exceptionally(_ -> {
                    close();
                    return null;
                });
        try {
            Io.run(() -> socket.getOutputStream().write(bytes));
        } finally {
            written.complete(null);
        }
    }

    public Reply read() {
        return Io.get(replies::read);
    }

    /** Every byte that arrives until the server closes the connection. */
    public String readUntilClosed() {
        var received = new ByteArrayOutputStream();
        Io.run(() -> {
            try {
                in.transferTo(received);
            } catch (SocketException _) {
                // A server that closes with input unread resets the connection.
            }
        });
        return Bytes.asString(received.toByteArray());
    }

    @Override
    public void close() {
        Io.run(socket::close);
    }
}
