package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.persistence.disk.DamagedFileException;
import java.io.IOException;

/** A cursor over elements that Redis packs into one string. Every read is checked against that string's end. */
abstract class Container implements AutoCloseable {
    static final int END_MARK = 0xFF;
    static final int UNCOUNTED = -1;

    private final Input input;
    private final String name;
    private final Register content = new Register();
    private Buffer bytes = content.rewrite();
    private int position;
    private int end;
    private long declaredCount = UNCOUNTED;
    private long count;

    private boolean isNumber;
    private long number;
    private int textStart;
    private int textLength;

    Container(Input input, String name) {
        this.input = input;
        this.name = name;
    }

    /** Returns the number of elements that it declares, or {@link #UNCOUNTED}. */
    abstract long readHeader() throws DamagedFileException;

    /** Calls {@link #foundNumber} or {@link #foundText}. */
    abstract void readElement() throws DamagedFileException;

    /** Takes the input's next string. */
    final Container open() throws IOException {
        bytes = content.rewrite();
        end = input.string(content).length();
        position = 0;
        count = 0;
        declaredCount = readHeader();
        return this;
    }

    final boolean hasNext() throws DamagedFileException {
        require(position < end || declaredCount == UNCOUNTED || count == declaredCount, "miscounts its elements");
        return position < end;
    }

    /** The slice is good until the register or this container is filled again. */
    final Slice next(Register into) throws DamagedFileException {
        advance();
        if (!isNumber) {
            return into.pointAt(bytes, textStart, textLength);
        }
        into.rewrite().putDecimal(number);
        return into.seal();
    }

    final long nextNumber() throws DamagedFileException {
        advance();
        require(isNumber, "has text in place of a number");
        return number;
    }

    final int sizeBytes() {
        return (int) bytes.size();
    }

    final int position() {
        return position;
    }

    final int bytesLeft() {
        return end - position;
    }

    final void takeEndMark() throws DamagedFileException {
        require(end > position && bytes.byteAt(--end) == END_MARK, "lacks its end mark");
    }

    /** Little-endian, of at most four bytes. */
    final long unsigned(int length) throws DamagedFileException {
        return signed(length) & ((1L << (length * Byte.SIZE)) - 1);
    }

    final long signed(int length) throws DamagedFileException {
        return Input.signed(bytes.wordAt(skip(length)), length * Byte.SIZE);
    }

    /** Returns where the bytes start. */
    final int skip(long length) throws DamagedFileException {
        require(length <= bytesLeft(), "ends too soon");
        position += (int) length;
        return position - (int) length;
    }

    final void foundNumber(long value) {
        isNumber = true;
        number = value;
    }

    final void foundText(long length) throws DamagedFileException {
        isNumber = false;
        textStart = skip(length);
        textLength = (int) length;
    }

    final void require(boolean holds, String faultOtherwise) throws DamagedFileException {
        if (!holds) {
            throw damage(faultOtherwise);
        }
    }

    final DamagedFileException damage(String fault) {
        return input.damage(name + " " + fault);
    }

    @Override
    public final void close() {
        content.close();
    }

    private void advance() throws DamagedFileException {
        readElement();
        count++;
    }
}
