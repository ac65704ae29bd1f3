package io.kermes.dataplane.replication.protocol;

import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.replication.quorum.Ballot;
import io.kermes.dataplane.replication.quorum.Testimony;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a replica has said of itself with REPLCONF. */
public final class SyncRequest {
    /** The capability by which two Kermes servers find that they may say more than Redis understands. */
    static final String KERMES = "kermes";

    /** The option by which a copy asks for a ballot. See {@link Replicator#offerBallot}. */
    public static final String PROMISED = "promised";

    private static final int DEFAULT_PRIORITY = 100;

    private final Set<String> capabilities = new HashSet<>();
    String installation = "";
    String expectedName = "";
    long term;
    /** Its history, if it is this server's primary and is handing over. */
    String handedOverId = "";

    private Ballot promised = Ballot.NONE;
    private @Nullable Testimony testimony;
    private String ip = "";
    private int port;
    private int priority = DEFAULT_PRIORITY;
    private boolean snapshotOnly;
    private boolean functionsOnly;

    /** Takes one option, or throws the {@link CommandError} that refuses it. */
    public void set(String option, String value) {
        switch (option) {
            case "listening-port" -> port = (int) number(value, Endpoint.MAX_PORT);
            case "ip-address" -> ip = host(value);
            case "capa" ->
                Stream.of("eof", "psync2", KERMES)
                        .filter(value::equalsIgnoreCase)
                        .forEach(capabilities::add);
            case "rdb-only" -> snapshotOnly = number(value, 1) == 1;
            case "rdb-filter-only" -> {
                // An empty filter asks for nothing at all, by a client that would discard it.
                if (!value.isEmpty() && !value.equalsIgnoreCase("functions")) {
                    throw CommandError.of("Unsupported rdb-filter-only option: " + value);
                }
                functionsOnly = true;
            }
            case "installation" -> installation = value;
            case "primary-name" -> expectedName = value;
            case "term" -> term = number(value, Long.MAX_VALUE);
            case "priority" -> priority = (int) number(value, Integer.MAX_VALUE);
            case PROMISED -> promised = parse(option, value, Ballot::parse);
            case "hands-over" -> handedOverId = value;
            case "testimony" -> testimony = parse(option, value, Testimony::parse);
            default -> throw CommandError.of("Unrecognized REPLCONF option: " + option);
        }
    }

    /** The reply to options that were all taken. */
    public String status() {
        return isKermes() ? "OK " + KERMES : "OK";
    }

    /** Empty unless it announced one. */
    public String ip() {
        return ip;
    }

    public int port() {
        return port;
    }

    public int priority() {
        return priority;
    }

    /** Null unless it is a copy that has promised. */
    public @Nullable Testimony testimony() {
        return testimony;
    }

    public boolean isHandingOver() {
        return !handedOverId.isEmpty();
    }

    Ballot promised() {
        return promised;
    }

    public boolean wantsSnapshotOnly() {
        return snapshotOnly;
    }

    public boolean wantsFunctionsOnly() {
        return functionsOnly;
    }

    /** Whether it takes a snapshot that ends with a mark, and so need not know the length first. */
    public boolean readsEndMark() {
        return capabilities.contains("eof");
    }

    boolean isKermes() {
        return capabilities.contains(KERMES);
    }

    boolean followsNewIds() {
        return capabilities.contains("psync2");
    }

    private static <T> T parse(String option, String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException cause) {
            throw CommandError.of("Bad REPLCONF " + option + ": " + cause.getMessage());
        }
    }

    private static long number(String text, long max) {
        long value = text.matches("\\d{1,18}") ? Long.parseLong(text) : -1;
        if (value < 0 || value > max) {
            throw CommandError.notAnInteger();
        }
        return value;
    }

    /** It goes into lines of INFO that sentinels parse. */
    private static String host(String text) {
        if (!text.matches("[0-9A-Za-z._:%-]{1,255}")) {
            throw CommandError.of("REPLCONF ip-address provided by replica instance is no address or host name");
        }
        return text;
    }
}
