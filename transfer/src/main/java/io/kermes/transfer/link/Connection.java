package io.kermes.transfer.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kermes.transfer.Failure;
import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One thread may read while another writes. */
public final class Connection implements AutoCloseable {
    private static final int CONNECT_TIMEOUT_MS = 10_000;
    private static final int BUFFER_BYTES = 64 * 1024;
    private static final Set<String> DENIALS = Set.of("NOAUTH", "NOPERM", "DENIED");

    private final Address address;
    private final Socket plain;
    private final ReplyReader in;
    private final OutputStream out;

    private Connection(Address address, Socket plain, Socket socket) throws IOException {
        this.address = address;
        this.plain = plain;
        this.in = new ReplyReader(socket.getInputStream());
        this.out = new BufferedOutputStream(new TimedOutput(socket.getOutputStream()), BUFFER_BYTES);
    }

    static Connection open(Address address, @Nullable Tls tls, Duration maxSilence) throws IOException {
        Socket plain = new Socket();
        try {
            plain.connect(new InetSocketAddress(address.host(), address.port()), CONNECT_TIMEOUT_MS);
            plain.setSoTimeout((int) maxSilence.toMillis());
            plain.setTcpNoDelay(true);
            return new Connection(address, plain, tls == null ? plain : tls.secure(plain, address));
        } catch (IOException cause) {
            plain.close();
            throw new IOException("cannot connect to " + address + ": " + cause, cause);
        }
    }

    public Address address() {
        return address;
    }

    public ReplyReader in() {
        return in;
    }

    /** Throws for an error reply. */
    public Reply call(String... words) throws IOException {
        Reply reply = ask(words);
        if (reply.isError()) {
            throw new IOException(refusal(words[0], reply));
        }
        return reply;
    }

    /** Returns an error reply too, unless it says that the user has no right to the command. */
    public Reply ask(String... words) throws IOException {
        Reply reply;
        try {
            write(List.of(words));
            flush();
            reply = in.read();
        } catch (IOException cause) {
            throw new IOException(
                    "%s did not answer %s: %s".formatted(address, words[0], Failure.reason(cause)), cause);
        }
        if (DENIALS.contains(reply.errorCode())) {
            throw new Failure(refusal(words[0], reply));
        }
        return reply;
    }

    /** Says what a snapshot and a stream may hold. */
    public void introduceAsReplica() throws IOException {
        call("REPLCONF", "capa", "eof", "capa", "psync2");
        // Otherwise Valkey 9 uses an older format, and fails at a hash field that expires. Others refuse the option.
        ask("REPLCONF", "version", "9.0.0");
    }

    public String refusal(String what, Reply error) {
        return "%s refused %s: %s".formatted(address, what, Failure.quote(error.text()));
    }

    public void write(List<String> words) throws IOException {
        beginCommand(words.size());
        for (String word : words) {
            writeWord(word);
        }
    }

    public void beginCommand(int wordCount) throws IOException {
        writeLine("*" + wordCount);
    }

    public void writeWord(String word) throws IOException {
        writeLine("$" + word.length());
        writeLine(word);
    }

    /** Gives the stream to write the word's bytes to. Then call {@link #endWord()}. */
    public OutputStream beginWord(long lengthBytes) throws IOException {
        writeLine("$" + lengthBytes);
        return out;
    }

    public void endWord() throws IOException {
        writeLine("");
    }

    public void flush() throws IOException {
        out.flush();
    }

    /** Closes the socket under TLS, since TLS's own farewell could block. */
    @Override
    public void close() {
        try {
            plain.close();
        } catch (IOException _) {
            // Nothing more is wanted of it.
        }
    }

    private void writeLine(String line) throws IOException {
        out.write(line.getBytes(ISO_8859_1));
        out.write('\r');
        out.write('\n');
    }

    /** A socket's own time-out bounds only reads. */
    private final class TimedOutput extends FilterOutputStream {
        TimedOutput(OutputStream socket) {
            super(socket);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            CompletableFuture<Boolean> written = new CompletableFuture<>();
            var _ = written.completeOnTimeout(false, plain.getSoTimeout(), TimeUnit.MILLISECONDS)
                    .thenAccept(isInTime -> {
                        if (!isInTime) {
                            Connection.this.close();
                        }
                    });
            try {
                this.out.write(bytes, offset, length);
            } finally {
                written.complete(true);
            }
        }
    }
}
