package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.type.bloom.BloomShape;
import io.kermes.dataplane.type.bloom.BloomValue;
import java.io.IOException;

/** Reads what {@link BloomEncoder} wrote after the id, a chunk at a time. */
final class BloomDecoder implements LayoutDecoder, AutoCloseable {
    private final Input input;
    private final Register chunk = new Register();

    private ValueSink sink = ValueSink.NONE;
    private long offset;
    private long totalBytes;

    BloomDecoder(Input input) {
        this.input = input;
    }

    @Override
    public void begin(Encoding encoding, ValueSink newSink) throws IOException {
        expect(ModuleValue.DOUBLE);
        double errorRate = Double.longBitsToDouble(input.integer(Long.BYTES));
        BloomShape shape = new BloomShape(errorRate, readUnsigned(), readUnsigned());
        long items = readUnsigned();
        long bytes = shape.bytesFor(items);
        input.require(bytes > 0, "a Bloom filter's numbers are out of bounds");
        totalBytes = input.checkedCount(bytes);
        offset = 0;
        sink = newSink;
        sink.startFilter(shape, items);
    }

    @Override
    public boolean step() throws IOException {
        if (offset == totalBytes) {
            expect(ModuleValue.END);
            return false;
        }
        expect(ModuleValue.STRING);
        long length = input.count();
        input.require(
                length > 0
                        && length <= Math.min(totalBytes - offset, BloomValue.MAX_CHUNK_BYTES)
                        && sink.addChunk(offset, input.bytes((int) length, chunk)),
                "a chunk has no place in its Bloom filter");
        offset += length;
        return true;
    }

    @Override
    public void close() {
        chunk.close();
    }

    private long readUnsigned() throws IOException {
        expect(ModuleValue.UNSIGNED);
        return input.number();
    }

    private void expect(int kind) throws IOException {
        input.require(input.number() == kind, "a Bloom filter has a field of the wrong kind");
    }
}
