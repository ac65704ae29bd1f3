package io.kermes.dataplane.persistence.aof;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.persistence.disk.DamagedFileException;
import io.kermes.dataplane.resp.Arguments;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Parses a command or an annotation. Unlike {@link RequestParser}, which is as lenient as clients expect, it checks every
 * byte of the framing: commands have no checksum, so that is all that can show damage.
 */
final class EntryParser {
    enum Entry {
        COMMAND,
        MULTI,
        EXEC,
        ANNOTATION
    }

    /** More than a client can send. */
    private static final long MAX_COMMAND_BYTES = 3L << 30;

    private static final int MAX_ANNOTATION_BYTES = 64 << 10;
    private static final int MAX_DIGITS = 10;

    private final FileWindow file;
    private long position;

    EntryParser(FileWindow file) {
        this.file = file;
    }

    /**
     * The end of the file is damage like any other, at an offset that is not before it.
     *
     * @param words where to put a command's words, if it has been parsed before and so is all in the window
     */
    Entry parse(long start, @Nullable Arguments words) throws IOException {
        position = start;
        if (file.byteAt(start) == '#') {
            skipAnnotation(start);
            return Entry.ANNOTATION;
        }
        expect('*', "'*' to start a command");
        int count = readNumberLine();
        if (count == 0) {
            throw new DamagedFileException(start, "a command has no words");
        }
        if (words != null) {
            file.startWords(words);
        }
        int length = 0;
        for (int index = 0; index < count; index++) {
            length = readWord(start, words);
        }
        return count == 1 ? entryNamed(file.slice(position - length - 2, length)) : Entry.COMMAND;
    }

    /** The offset after what was last parsed. */
    long end() {
        return position;
    }

    private static Entry entryNamed(Slice name) {
        if (name.is("multi")) {
            return Entry.MULTI;
        }
        return name.is("exec") ? Entry.EXEC : Entry.COMMAND;
    }

    private int readWord(long commandStart, @Nullable Arguments words) throws IOException {
        expect('$', "'$' to start a word");
        int length = readNumberLine();
        if (position + length - commandStart > MAX_COMMAND_BYTES) {
            throw new DamagedFileException(commandStart, "a command is longer than " + MAX_COMMAND_BYTES + " bytes");
        }
        if (words != null) {
            file.addWord(words, position, length);
        }
        position += length;
        expectLineEnd("CRLF after a word of the stated length");
        return length;
    }

    private int readNumberLine() throws IOException {
        long start = position;
        long number = 0;
        for (int next = file.byteAt(position); next >= '0' && next <= '9'; next = file.byteAt(++position)) {
            number = number * 10 + next - '0';
            if (number > Integer.MAX_VALUE || position - start == MAX_DIGITS) {
                throw new DamagedFileException(start, "a length is too large");
            }
        }
        if (position == start) {
            throw unexpected("a length");
        }
        expectLineEnd("CRLF after a length");
        return (int) number;
    }

    private void skipAnnotation(long start) throws IOException {
        // A zero byte stops it too, as one of a blank tail.
        for (int next = '#'; next != '\n' && next > 0; next = file.byteAt(++position)) {
            if (position - start == MAX_ANNOTATION_BYTES) {
                throw new DamagedFileException(
                        start, "an annotation is longer than " + MAX_ANNOTATION_BYTES + " bytes");
            }
        }
        expect('\n', "the end of an annotation");
    }

    private void expectLineEnd(String description) throws IOException {
        expect('\r', description);
        expect('\n', description);
    }

    private void expect(char wanted, String description) throws IOException {
        if (file.byteAt(position) != wanted) {
            throw unexpected(description);
        }
        position++;
    }

    private DamagedFileException unexpected(String description) throws IOException {
        int found = file.byteAt(position);
        String shown = found == FileWindow.END_OF_FILE ? "the end of the file" : "the byte 0x%02x".formatted(found);
        return new DamagedFileException(position, "expected " + description + ", found " + shown);
    }
}
