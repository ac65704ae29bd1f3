package io.kermes.dataplane.persistence.rdb;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Scratch;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LzfTest {
    private final LzfEncoder encoder = new LzfEncoder();
    private final LzfDecoder decoder = new LzfDecoder();

    @Property(tries = 60, seed = "1")
    void expandsWhatWasCompressedAcrossBlocks(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] text = new byte[1 + random.nextInt(random.nextBoolean() ? 100 : 4 * Lzf.BLOCK_BYTES)];
        for (int index = 0; index < text.length; ) {
            int distance = 1 + random.nextInt(random.nextBoolean() ? 10 : 2 * Lzf.MAX_DISTANCE);
            boolean repeats = distance <= index && random.nextBoolean();
            for (int end = Math.min(text.length, index + 1 + random.nextInt(400)); index < end; index++) {
                text[index] = repeats ? text[index - distance] : (byte) random.nextInt();
            }
        }
        try (Scratch scratch = new Scratch();
                Buffer compressed = new Buffer();
                Buffer expanded = new Buffer()) {
            assertThat(encoder.compress(scratch.of(text), Integer.MAX_VALUE, compressed))
                    .isTrue();
            assertThat(decoder.expand(compressed.slice(0, (int) compressed.size()), expanded, text.length))
                    .isTrue();
            assertThat(expanded.slice(0, text.length).toArray()).isEqualTo(text);
        }
    }
}
