package io.kermes.transfer.write;

import io.kermes.dataplane.persistence.rdb.Crc64;
import io.kermes.dataplane.persistence.rdb.RdbIndex;
import io.kermes.transfer.Failure;
import io.kermes.transfer.link.Connection;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/** A RESTORE whose payload goes from the snapshot to the socket in pieces. */
record StoredValue(RdbIndex.Key key, FileChannel file) implements Change {
    private static final int PIECE_BYTES = 64 * 1024;

    /** A type before the value, and a version and a checksum after it. */
    private static final int FRAME_BYTES = 1 + Short.BYTES + Long.BYTES;

    static long payloadBytes(RdbIndex.Key key) {
        return key.valueBytes() + FRAME_BYTES;
    }

    @Override
    public int database() {
        return key.database();
    }

    @Override
    public long sizeBytes() {
        return key.name().length() + payloadBytes(key);
    }

    @Override
    public String describe() {
        return "the key " + Failure.quote(key.name());
    }

    @Override
    public void writeTo(Connection connection) throws IOException {
        connection.beginCommand(6);
        connection.writeWord("RESTORE");
        connection.writeWord(key.name());
        // To RESTORE, zero means never.
        connection.writeWord(Long.toString(key.expiresAtMs() < 0 ? 0 : Math.max(key.expiresAtMs(), 1)));
        writePayload(connection.beginWord(payloadBytes(key)));
        connection.endWord();
        connection.writeWord("REPLACE");
        connection.writeWord("ABSTTL");
    }

    private void writePayload(OutputStream out) throws IOException {
        ByteBuffer piece = ByteBuffer.allocate((int) Math.min(payloadBytes(key), PIECE_BYTES))
                .order(ByteOrder.LITTLE_ENDIAN);
        long checksum = send(piece.put((byte) key.typeCode()), 0, out);
        for (long sent = 0; sent < key.valueBytes(); ) {
            piece.limit((int) Math.min(piece.capacity(), key.valueBytes() - sent));
            if (file.read(piece, key.valueOffset() + sent) < 0) {
                throw new Failure("the snapshot was cut short while it was being read");
            }
            sent += piece.position();
            checksum = send(piece, checksum, out);
        }
        checksum = send(piece.putShort((short) key.version()), checksum, out);
        out.write(piece.putLong(checksum).array(), 0, Long.BYTES);
    }

    /** Empties the piece, and returns the checksum extended over it. */
    private static long send(ByteBuffer piece, long checksum, OutputStream out) throws IOException {
        out.write(piece.array(), piece.arrayOffset(), piece.position());
        long extended = Crc64.update(checksum, piece.flip());
        piece.clear();
        return extended;
    }
}
