package io.kermes.dataplane.type.hash;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.type.EncodingLimit;
import io.kermes.dataplane.type.TestStorage;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class HashValueTest {
    @Property(tries = 20, seed = "1")
    void agreesWithHashMapsOfValuesAndExpiryTimes(@ForAll long seed) {
        try (TestStorage heap = new TestStorage(seed)) {
            heap.storage.limits().set(EncodingLimit.HASH_MAX_ENTRIES, heap.random.nextInt(200));
            HashValue hash = heap.create(HashValue.class);
            Map<String, String> values = new HashMap<>();
            Map<String, Long> times = new HashMap<>();
            int timedFrom = heap.random.nextInt(600);
            for (int step = 1; step <= 1500; step++) {
                String name = "f" + heap.random.nextInt(400);
                int choice = heap.random.nextInt(10);
                if (choice < 2) {
                    times.remove(name);
                    assertThat(hash.remove(heap.slice(name))).isEqualTo(values.remove(name) != null);
                } else if (choice < 6 && step > timedFrom && values.containsKey(name)) {
                    times.put(name, heap.random.nextLong(HashValue.MAX_EXPIRY_MS));
                    hash.setExpiry(heap.slice(name), times.get(name));
                    assertThat((long) hash.nextToExpire().score()).isEqualTo(Collections.min(times.values()));
                } else {
                    String value = "v".repeat(heap.random.nextInt(1 + step / 4));
                    assertThat(hash.put(heap.slice(name), heap.slice(value)))
                            .isEqualTo(values.put(name, value) == null);
                }
                if (step % 100 == 0) {
                    heap.compact(hash);
                    assertHolds(heap.copyOf(hash, HashValue.class), values, times);
                }
            }
        }
    }

    private static void assertHolds(HashValue hash, Map<String, String> values, Map<String, Long> times) {
        Map<String, String> found = new HashMap<>();
        hash.forEach(field -> {
            found.put(field.name().toString(), field.value().toString());
            assertThat(hash.expiresAtMs(field.name()))
                    .isEqualTo(times.getOrDefault(field.name().toString(), HashValue.NEVER));
        });
        assertThat(found).isEqualTo(values).hasSize((int) hash.size());
    }
}
