package io.kermes.dataplane.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SliceTest {
    @Property(seed = "1")
    void comparesAsByteArraysDo(@ForAll byte[] common, @ForAll byte[] leftEnd, @ForAll byte[] rightEnd) {
        try (Scratch scratch = new Scratch()) {
            Slice left = scratch.of(scratch.of(common) + scratch.of(leftEnd).toString());
            Slice right = scratch.of(scratch.of(common) + scratch.of(rightEnd).toString());
            int expected = Arrays.compareUnsigned(leftEnd, rightEnd);
            assertThat(Integer.signum(left.compareBytes(right))).isEqualTo(Integer.signum(expected));
            assertThat(left.contentEquals(right)).isEqualTo(expected == 0);
            assertThat(left.hash() == right.hash()).isEqualTo(expected == 0);
        }
    }

    @Property(seed = "1")
    void findsBytesAsAStringDoes(@ForAll byte[] bytes, @ForAll byte wanted) {
        try (Scratch scratch = new Scratch()) {
            Slice slice = scratch.of(bytes);
            char character = (char) (wanted & 0xFF);
            assertThat(slice.indexOf(character, 0)).isEqualTo(slice.toString().indexOf(character));
        }
    }

    @Test
    void lowersOnlyAsciiLetters() {
        for (long value = 0; value < 256; value++) {
            long expected = value >= 'A' && value <= 'Z' ? value + 32 : value;
            assertThat(Words.toLowerCase(value << 56 | value)).isEqualTo(expected << 56 | expected);
        }
    }

    /** The slots are what CLUSTER KEYSLOT gives in Redis. */
    @ParameterizedTest
    @CsvSource({
        "'', 0",
        "foo, 12182",
        "123456789, 12739",
        "{123456789}.more, 12739",
        "a{foo}{bar}, 12182",
        "foo{}{bar}, 8363",
        "foo{{bar}}zap, 4015",
        "a-key-of-more-than-sixteen-bytes, 16325",
        "}{x, 12645"
    })
    void hashesKeysAndTagsToRedisSlots(String key, int slot) {
        try (Scratch scratch = new Scratch()) {
            assertThat(HashSlot.of(scratch.of(key))).isEqualTo(slot);
        }
    }
}
