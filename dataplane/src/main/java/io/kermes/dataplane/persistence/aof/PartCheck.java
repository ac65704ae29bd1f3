package io.kermes.dataplane.persistence.aof;

import io.kermes.dataplane.persistence.disk.DamagedFileException;
import io.kermes.dataplane.persistence.rdb.RdbCheck;
import io.kermes.dataplane.resp.Arguments;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import org.jspecify.annotations.Nullable;

/**
 * What reading one file of an AOF found. No command is run, so one that a server would not know passes.
 *
 * @param wholeBytes how much of the file can be loaded
 * @param fault what is wrong with the rest, if there is a rest
 */
public record PartCheck(
        long snapshotKeys,
        long commands,
        long wholeBytes,
        long sizeBytes,
        @Nullable String fault) {
    /** @throws DamagedFileException for damage in an RDB base or preamble, of which no part can be kept */
    public static PartCheck run(SeekableByteChannel file) throws IOException {
        long sizeBytes = file.size();
        ByteBuffer magic = ByteBuffer.allocate(AofReader.MAGIC_BYTES);
        file.read(magic);
        if (!AofReader.startsWithRdb(magic.flip())) {
            return readCommands(file, 0, sizeBytes, 0);
        }
        RdbCheck.Summary snapshot = RdbCheck.runBuildingValues(file.position(0), sizeBytes);
        return readCommands(file, snapshot.lengthBytes(), sizeBytes, snapshot.keys());
    }

    private static PartCheck readCommands(SeekableByteChannel file, long startOffset, long sizeBytes, long snapshotKeys)
            throws IOException {
        try (AofReader reader = new AofReader(file.position(startOffset), startOffset, sizeBytes);
                Arguments words = new Arguments()) {
            long commands = 0;
            String fault;
            try {
                while (reader.next(words)) {
                    commands++;
                }
                fault = reader.isTruncated()
                        ? "at offset " + reader.wholeBytes()
                                + ": the file ends before the command or transaction that starts here does"
                        : null;
            } catch (DamagedFileException damage) {
                fault = damage.getMessage();
            }
            return new PartCheck(snapshotKeys, commands, reader.wholeBytes(), sizeBytes, fault);
        }
    }
}
