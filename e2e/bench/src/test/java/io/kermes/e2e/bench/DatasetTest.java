package io.kermes.e2e.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Bytes;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;

final class DatasetTest {
    private final Dataset data = new Dataset(Dataset.MAX_KEYS, 64);

    @Test
    void keySpellsItsNumber() {
        // These steps take each half of the number through all of its values.
        for (int key = 0; key < Dataset.MAX_KEYS; key += 10_001) {
            ByteBuffer out = ByteBuffer.allocate(23);
            data.putKey(key, out);

            assertThat(Bytes.asString(out.array())).isEqualTo("$16\r\nkey:%012d\r\n", key);
        }
    }

    @Test
    void anyChangedByteSpoilsAValue() {
        ByteBuffer value = ByteBuffer.allocate(data.framedValueBytes());
        data.putValue(7, value);
        assertThat(data.takeValue(7, value.rewind())).isTrue();

        for (int i = 0; i < value.capacity(); i++) {
            byte[] changed = value.array().clone();
            changed[i]++;
            assertThat(data.takeValue(7, ByteBuffer.wrap(changed)))
                    .as("byte %d", i)
                    .isFalse();
        }
    }
}
