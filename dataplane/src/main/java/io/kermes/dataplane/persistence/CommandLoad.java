package io.kermes.dataplane.persistence;

import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.persistence.aof.AofReader;
import io.kermes.dataplane.persistence.disk.DamagedFileException;
import io.kermes.dataplane.persistence.disk.Failures;
import io.kermes.dataplane.persistence.disk.OpenFile;
import io.kermes.dataplane.resp.Arguments;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;

/** Replays the commands of one file of an AOF. */
final class CommandLoad implements Load {
    private static final int COMMANDS_PER_STEP = 256;
    private static final int MAX_LOGGED_ERRORS = 10;

    private final Site site;
    private final Path file;
    private final boolean isLast;
    private final AofNotes notes;
    private final long totalBytes;
    private final SeekableByteChannel in;
    private final AofReader reader;
    private final Arguments words = new Arguments();
    private final Buffer replies = new Buffer();
    private final Client client;
    private long commands;
    private long errors;

    CommandLoad(Site site, Path file, long startOffset, boolean isLast, AofNotes notes) throws IOException {
        this.notes = notes;
        this.site = site;
        this.file = file;
        this.isLast = isLast;
        this.totalBytes = site.disk().size(file);
        this.in = site.disk().read(file).position(startOffset);
        this.reader = new AofReader(in, startOffset, totalBytes);
        this.client = site.services().clients().replayer(replies);
        reader.onAnnotation(notes::read);
    }

    @Override
    public boolean step() throws IOException {
        try {
            long nowMs = site.nowMs();
            for (int count = 0; count < COMMANDS_PER_STEP; count++) {
                if (!reader.next(words)) {
                    cutOffTornTail();
                    return false;
                }
                replay(nowMs);
            }
            return true;
        } catch (DamagedFileException damage) {
            throw Failures.in(file, damage);
        }
    }

    @Override
    public long totalBytes() {
        return totalBytes;
    }

    @Override
    public long loadedBytes() {
        return reader.wholeBytes();
    }

    @Override
    public long loadedItems() {
        return commands;
    }

    @Override
    public void close() throws IOException {
        try (in;
                words;
                replies) {
            reader.close();
        }
    }

    private void replay(long nowMs) throws DamagedFileException {
        Command command = site.services().table().findOriginal(words);
        if (command == null || !command.accepts(words.count())) {
            throw new DamagedFileException(
                    reader.offset(),
                    (command == null ? "unknown command '" : "wrong number of arguments for '")
                            + CommandError.quoted(words.get(0)) + "'");
        }
        replies.truncate(0);
        site.services().dispatcher().replay(client, command, words, nowMs);
        commands++;
        notes.outdate();
        if (replies.size() > 0 && replies.byteAt(0) == '-') {
            failed(
                    command,
                    replies.slice(1, (int) replies.size() - 1).toString().strip());
        }
    }

    /** To go on past a wrong database, or an option of a later Redis, would be to load other data than was written. */
    private void failed(Command command, String error) throws DamagedFileException {
        String cause = "'" + command.name() + "' failed: " + error;
        if (command.name().equals("select")
                || error.equals(CommandError.syntax().text())) {
            throw new DamagedFileException(reader.offset(), cause);
        }
        if (++errors <= MAX_LOGGED_ERRORS) {
            Log.warning(file + ": at offset " + reader.offset() + ": " + cause);
        }
    }

    private void cutOffTornTail() throws IOException {
        if (!reader.isTruncated()) {
            return;
        }
        if (!isLast) {
            throw new DamagedFileException(
                    reader.wholeBytes(), "the file is truncated, and is not the last of the AOF");
        }
        if (!site.get(PersistenceSettings.LOAD_TRUNCATED)) {
            throw new DamagedFileException(
                    reader.wholeBytes(),
                    "the file is truncated. Run kermes-check-aof --fix, or set aof-load-truncated to yes");
        }
        Log.warning("%s is truncated: dropping the %d bytes after its last whole command or transaction, at offset %d"
                .formatted(file, totalBytes - reader.wholeBytes(), reader.wholeBytes()));
        try (OpenFile torn = site.disk().open(file)) {
            torn.truncate(reader.wholeBytes());
            torn.sync();
        }
    }
}
