package io.kermes.dataplane.cluster.wire;

import io.kermes.dataplane.cluster.state.Address;
import io.kermes.dataplane.cluster.state.Claim;
import io.kermes.dataplane.cluster.state.NodeId;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

public final class MessageWriter {
    private final ByteBuffer out;

    private MessageWriter(int bytes) {
        out = ByteBuffer.allocate(bytes);
    }

    public static byte[] write(Message message) {
        MessageWriter writer = new MessageWriter(Layout.HEADER_BYTES + bytesOf(message.body()));
        writer.header(message.header(), message.body());
        writer.body(message.body());
        return writer.out.array();
    }

    private static int bytesOf(Body body) {
        return switch (body) {
            case Body.Heartbeat heartbeat ->
                heartbeat.gossip().size() * Layout.RUMOR_BYTES
                        + heartbeat.extensions().stream()
                                .mapToInt(MessageWriter::extensionBytes)
                                .sum();
            case Body.Fail _ -> NodeId.LENGTH;
            case Body.Update _ -> Long.BYTES + NodeId.LENGTH + Layout.SLOTS_BYTES;
            case Body.Publish(MessageType _, ByteBuffer channel, ByteBuffer message) ->
                2 * Integer.BYTES + channel.remaining() + message.remaining();
            case Body.Signal _, Body.Unread _ -> 0;
        };
    }

    private static int extensionBytes(Extension extension) {
        int dataBytes =
                switch (extension) {
                    case Extension.Hostname(String name) -> name.length() + 1;
                    case Extension.Forgotten _ -> NodeId.LENGTH + Long.BYTES;
                    case Extension.Shard _ -> NodeId.LENGTH;
                };
        return Layout.EXTENSION_HEADER_BYTES
                + Math.ceilDiv(dataBytes, Layout.EXTENSION_ALIGNMENT) * Layout.EXTENSION_ALIGNMENT;
    }

    private void header(Header header, Body body) {
        out.putInt(Layout.SIGNATURE).putInt(out.capacity());
        shorts(Layout.VERSION, header.address().port(), body.type().ordinal());
        shorts(body instanceof Body.Heartbeat heartbeat ? heartbeat.gossip().size() : 0);
        out.putLong(header.currentEpoch()).putLong(header.claim().epoch()).putLong(header.replicationOffset());
        id(header.sender());
        slots(header.claim());
        text(Objects.toString(header.primary(), ""), NodeId.LENGTH);
        text(header.address().ip(), Layout.IP_BYTES);
        shorts(body instanceof Body.Heartbeat heartbeat ? heartbeat.extensions().size() : 0);
        out.putLong(header.installation());
        text("", Layout.HEADER_RESERVED_BYTES);
        int nodeFlags = Layout.NODE_MYSELF | role(header.replica());
        int messageFlags = header.readsExtensions() ? Layout.MESSAGE_EXTENSIONS : 0;
        for (Cue cue : header.cues()) {
            nodeFlags |= cue.nodeFlag;
            messageFlags |= cue.messageFlag;
        }
        shorts(header.address().otherPort(), header.address().busPort(), nodeFlags);
        out.put((byte) (header.clusterOk() ? 0 : 1));
        field(new byte[] {(byte) messageFlags}, 3);
    }

    private void body(Body body) {
        switch (body) {
            case Body.Heartbeat heartbeat -> {
                heartbeat.gossip().forEach(this::rumor);
                heartbeat.extensions().forEach(this::extension);
            }
            case Body.Fail(NodeId node) -> id(node);
            case Body.Update(NodeId node, Claim claim) -> {
                out.putLong(claim.epoch());
                id(node);
                slots(claim);
            }
            case Body.Publish(MessageType _, ByteBuffer channel, ByteBuffer message) ->
                out.putInt(channel.remaining())
                        .putInt(message.remaining())
                        .put(channel.duplicate())
                        .put(message.duplicate());
            case Body.Signal _, Body.Unread _ -> {}
        }
    }

    private void rumor(Rumor rumor) {
        Address address = rumor.address();
        int liveness =
                switch (rumor.liveness()) {
                    case UP -> 0;
                    case SUSPECTED -> Layout.NODE_SUSPECTED;
                    case FAILED -> Layout.NODE_FAILED;
                };
        id(rumor.id());
        out.putInt((int) rumor.pingSentSeconds()).putInt((int) rumor.pongSeconds());
        text(address.ip(), Layout.IP_BYTES);
        shorts(address.port(), address.busPort());
        shorts(
                role(rumor.replica()) | liveness | (address.isKnown() ? 0 : Layout.NODE_NO_ADDRESS),
                address.otherPort());
        text("", Layout.RUMOR_RESERVED_BYTES);
    }

    private void extension(Extension extension) {
        int bytes = extensionBytes(extension);
        out.putInt(bytes);
        switch (extension) {
            case Extension.Hostname(String name) -> {
                shorts(Layout.HOSTNAME_EXTENSION, 0);
                text(name, bytes - Layout.EXTENSION_HEADER_BYTES);
            }
            case Extension.Forgotten(NodeId id, long banSeconds) -> {
                shorts(Layout.FORGOTTEN_EXTENSION, 0);
                id(id);
                out.putLong(banSeconds);
            }
            case Extension.Shard(NodeId id) -> {
                shorts(Layout.SHARD_EXTENSION, 0);
                id(id);
            }
        }
    }

    private static int role(boolean replica) {
        return replica ? Layout.NODE_REPLICA : Layout.NODE_PRIMARY;
    }

    private void shorts(int... values) {
        for (int value : values) {
            out.putChar((char) value);
        }
    }

    private void id(NodeId id) {
        text(id.text(), NodeId.LENGTH);
    }

    private void slots(Claim claim) {
        field(claim.slots().toByteArray(), Layout.SLOTS_BYTES);
    }

    private void text(String text, int fieldBytes) {
        field(text.getBytes(StandardCharsets.US_ASCII), fieldBytes);
    }

    private void field(byte[] content, int fieldBytes) {
        out.put(out.position(), content).position(out.position() + fieldBytes);
    }
}
