package io.kermes.dataplane.cluster.wire;

import io.kermes.dataplane.cluster.state.Address;
import io.kermes.dataplane.cluster.state.Claim;
import io.kermes.dataplane.cluster.state.Liveness;
import io.kermes.dataplane.cluster.state.NodeId;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Reads one message, and accepts it only if its parts fill its stated length exactly. */
public final class MessageReader {
    /** The bytes that {@link #length} needs. */
    public static final int PREFIX_BYTES = 8;
    /** Above a heartbeat that speaks of every node. Only a published payload is longer. */
    public static final int MAX_MESSAGE_BYTES = 1 << 20;

    private final ByteBuffer in;

    private MessageReader(ByteBuffer in) {
        this.in = in;
    }

    /** The length of the message that starts with these eight bytes. */
    public static long length(long prefix) throws MalformedMessageException {
        long length = Integer.toUnsignedLong((int) prefix);
        if (prefix >>> Integer.SIZE != Layout.SIGNATURE) {
            throw new MalformedMessageException("the signature is wrong");
        }
        if (length < Layout.HEADER_BYTES) {
            throw new MalformedMessageException("the length is less than a header's");
        }
        return length;
    }

    public static Message read(ByteBuffer bytes) throws MalformedMessageException {
        try {
            ByteBuffer in = bytes.slice();
            if (length(in.getLong()) != in.limit()) {
                throw new MalformedMessageException("the length is not the one stated");
            }
            return new MessageReader(in).message();
        } catch (BufferUnderflowException e) {
            throw new MalformedMessageException("the message is shorter than its parts");
        } catch (IllegalArgumentException e) {
            throw new MalformedMessageException(String.valueOf(e.getMessage()));
        }
    }

    private Message message() {
        require(in.getChar() == Layout.VERSION, "the version is unknown");
        int port = in.getChar();
        MessageType type = MessageType.of(in.getChar());
        int rumors = in.getChar();
        long currentEpoch = Claim.checkEpoch(in.getLong());
        long configEpoch = in.getLong();
        long offset = in.getLong();
        NodeId sender = id();
        Claim claim = new Claim(configEpoch, slots());
        String primary = text(NodeId.LENGTH);
        String ip = text(Layout.IP_BYTES);
        int extensions = in.getChar();
        long installation = in.getLong();
        take(Layout.HEADER_RESERVED_BYTES);
        int otherPort = in.getChar();
        Address address = new Address(ip, port, in.getChar(), otherPort);
        int nodeFlags = in.getChar();
        boolean replica = (nodeFlags & Layout.NODE_REPLICA) != 0;
        boolean clusterOk = in.get() == 0;
        int messageFlags = take(3).get();
        boolean extended = (messageFlags & Layout.MESSAGE_EXTENSIONS) != 0;
        NodeId primaryId = primary.isEmpty() ? null : new NodeId(primary);
        Body body = body(type, rumors, extended ? extensions : 0);
        require(!in.hasRemaining(), "the message is longer than its parts");
        return new Message(
                new Header(
                        sender,
                        address,
                        currentEpoch,
                        claim,
                        replica,
                        primaryId,
                        offset,
                        clusterOk,
                        extended,
                        cues(nodeFlags, messageFlags),
                        installation),
                body);
    }

    private static Set<Cue> cues(int nodeFlags, int messageFlags) {
        Set<Cue> cues = EnumSet.allOf(Cue.class);
        cues.removeIf(cue -> (nodeFlags & cue.nodeFlag) == 0 && (messageFlags & cue.messageFlag) == 0);
        return cues;
    }

    private Body body(MessageType type, int rumors, int extensions) {
        return switch (type) {
            case PING, PONG, MEET ->
                new Body.Heartbeat(
                        type, Stream.generate(this::rumor).limit(rumors).toList(), extensions(extensions));
            case FAIL -> new Body.Fail(id());
            case UPDATE -> {
                long epoch = in.getLong();
                yield new Body.Update(id(), new Claim(epoch, slots()));
            }
            case PUBLISH, PUBLISH_SHARD -> {
                int channelBytes = in.getInt();
                int messageBytes = in.getInt();
                yield new Body.Publish(type, take(channelBytes), take(messageBytes));
            }
            case FAILOVER_AUTH_REQUEST, FAILOVER_AUTH_ACK, MANUAL_FAILOVER_START -> new Body.Signal(type);
            default -> {
                take(in.remaining());
                yield new Body.Unread(type);
            }
        };
    }

    private Rumor rumor() {
        NodeId id = id();
        long pingSentSeconds = Integer.toUnsignedLong(in.getInt());
        long pongSeconds = Integer.toUnsignedLong(in.getInt());
        Address address = new Address(text(Layout.IP_BYTES), in.getChar(), in.getChar());
        int flags = in.getChar();
        int otherPort = in.getChar();
        take(Layout.RUMOR_RESERVED_BYTES);
        return new Rumor(
                id,
                (flags & Layout.NODE_NO_ADDRESS) == 0 && address.isKnown()
                        ? address.withOtherPort(otherPort)
                        : Address.UNKNOWN,
                (flags & Layout.NODE_REPLICA) != 0,
                liveness(flags),
                pingSentSeconds,
                pongSeconds);
    }

    private static Liveness liveness(int flags) {
        if ((flags & Layout.NODE_FAILED) != 0) {
            return Liveness.FAILED;
        }
        return (flags & Layout.NODE_SUSPECTED) == 0 ? Liveness.UP : Liveness.SUSPECTED;
    }

    private List<Extension> extensions(int count) {
        List<Extension> extensions = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            int length = in.getInt();
            int type = take(Integer.BYTES).getChar();
            require(
                    length >= Layout.EXTENSION_HEADER_BYTES && length % Layout.EXTENSION_ALIGNMENT == 0,
                    "an extension's length is invalid");
            MessageReader data = new MessageReader(take(length - Layout.EXTENSION_HEADER_BYTES));
            switch (type) {
                case Layout.HOSTNAME_EXTENSION -> extensions.add(new Extension.Hostname(data.text(data.in.limit())));
                case Layout.FORGOTTEN_EXTENSION ->
                    extensions.add(new Extension.Forgotten(data.id(), data.in.getLong()));
                case Layout.SHARD_EXTENSION -> extensions.add(new Extension.Shard(data.id()));
                default -> {} // Each states its length, so that a reader can pass over those it does not know.
            }
        }
        return extensions;
    }

    private NodeId id() {
        return new NodeId(text(NodeId.LENGTH));
    }

    private BitSet slots() {
        return BitSet.valueOf(take(Layout.SLOTS_BYTES));
    }

    private String text(int fieldBytes) {
        byte[] bytes = new byte[fieldBytes];
        in.get(bytes);
        String field = new String(bytes, StandardCharsets.ISO_8859_1);
        int end = field.indexOf('\0');
        return end < 0 ? field : field.substring(0, end);
    }

    private ByteBuffer take(int bytes) {
        if (bytes < 0 || bytes > in.remaining()) {
            throw new BufferUnderflowException();
        }
        ByteBuffer part = in.slice(in.position(), bytes);
        in.position(in.position() + bytes);
        return part;
    }

    private static void require(boolean condition, String cause) {
        if (!condition) {
            throw new IllegalArgumentException(cause);
        }
    }
}
