package io.kermes.dataplane.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class AllocatorTest {
    private static final long CAPACITY_BYTES = 1L << 30;

    private record Block(long address, int bytes, int pattern) {
        Block filled() {
            new Slice().wrap(address, bytes).asSegment().fill((byte) pattern);
            return this;
        }

        void assertIntact() {
            byte[] expected = new byte[bytes];
            Arrays.fill(expected, (byte) pattern);
            assertThat(Arrays.mismatch(new Slice().wrap(address, bytes).toArray(), expected))
                    .isEqualTo(-1);
        }
    }

    @Property(tries = 20, seed = "1")
    void blocksKeepTheirContentAndNothingLeaks(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        try (Allocator allocator = new Allocator(CAPACITY_BYTES, true)) {
            List<Block> live = new ArrayList<>();
            for (int step = 0; step < 4000; step++) {
                if (live.isEmpty() || random.nextInt(100) < (step < 2500 ? 55 : 15)) {
                    int bytes = anySize(random);
                    live.add(new Block(allocator.allocate(bytes), bytes, random.nextInt(256)).filled());
                } else {
                    Collections.swap(live, random.nextInt(live.size()), live.size() - 1);
                    changeLast(allocator, live, random);
                }
                allocator.releaseSurplus();
                if (step % 200 == 0) {
                    allocator.beginNeedlessCompaction();
                } else if (step % 200 == 120) {
                    allocator.endCompaction();
                }
            }
            assertThat(allocator.usedBytes())
                    .isEqualTo(live.stream()
                            .mapToLong(block -> allocator.sizeOf(block.address))
                            .sum());
            for (Block block : live) {
                block.assertIntact();
                allocator.free(block.address);
            }
            assertThat(allocator.usedBytes()).isZero();
            assertThat(allocator.activeBytes()).isZero();
        }
    }

    @Test
    void everySizeGetsTheSmallestClassAndWastesUnderAnEighth() {
        for (int bytes = 1; bytes <= SizeClasses.MAX_BLOCK_BYTES; bytes++) {
            int sizeClass = SizeClasses.of(bytes);
            int blockBytes = SizeClasses.blockBytes(sizeClass);
            boolean smallest = sizeClass == 0 || SizeClasses.blockBytes(sizeClass - 1) < bytes;
            boolean aligned = bytes % 64 != 0 || blockBytes % 64 == 0;
            if (blockBytes < bytes || !smallest || !aligned || blockBytes - bytes >= Math.max(8, blockBytes / 8)) {
                throw new AssertionError(bytes + " bytes got a block of " + blockBytes);
            }
        }
    }

    @Test
    void compactingSparseSlabsGivesTheirPagesBack() {
        try (Allocator allocator = new Allocator(CAPACITY_BYTES, true)) {
            long[] blocks = LongStream.range(0, 60_000)
                    .map(_ -> allocator.allocate(500))
                    .toArray();
            IntStream.range(0, blocks.length).filter(i -> i % 10 != 0).forEach(i -> allocator.free(blocks[i]));
            assertThat(allocator.activeBytes()).isGreaterThan(9 * allocator.usedBytes());

            allocator.beginCompaction();
            IntStream.range(0, blocks.length).filter(i -> i % 10 == 0).forEach(i -> allocator.compact(blocks[i]));
            allocator.endCompaction();
            while (allocator.releaseSurplus()) {}

            assertThat(allocator.activeBytes()).isLessThan(allocator.usedBytes() * 11 / 10);
            assertThat(allocator.residentBytes()).isLessThanOrEqualTo(allocator.activeBytes() + (2 << 20));
        }
    }

    @Test
    void tidyingAtRestSparesTheHighestBlock() {
        try (Allocator allocator = new Allocator(1L << 30, true)) {
            allocator.allocate(200 << 20);
            for (int page = 0; page < 100; page++) {
                long lastWord = allocator.allocate(Pages.PAGE_BYTES) + Pages.PAGE_BYTES - Long.BYTES;
                Memory.putLong(lastWord, -1);
                IntStream.range(0, 20).forEach(_ -> allocator.tidy());

                assertThat(Memory.getLong(lastWord)).isEqualTo(-1);
            }
        }
    }

    @Test
    void aFullHeapSaysSo() {
        try (Allocator allocator = new Allocator(1 << 20, false)) {
            assertThatThrownBy(() -> allocator.allocate(1 << 20))
                    .isInstanceOf(OutOfMemoryError.class)
                    .hasMessageContaining("limit");
        }
    }

    @Test
    void theCheckerCatchesOverrunsUseAfterFreeAndDoubleFrees() {
        try (Allocator allocator = new Allocator(CAPACITY_BYTES, false)) {
            long block = allocator.allocate(16);
            assertThatThrownBy(() -> Memory.putLong(block + 9, 0)).hasMessageContaining("outside any live block");
            allocator.free(block);
            assertThatThrownBy(() -> Memory.getByte(block)).hasMessageContaining("outside any live block");
            assertThatThrownBy(() -> allocator.free(block)).hasMessageContaining("not a live block");
        }
    }

    private static void changeLast(Allocator allocator, List<Block> live, SplittableRandom random) {
        Block block = live.removeLast();
        block.assertIntact();
        switch (random.nextInt(4)) {
            case 0 -> live.add(new Block(allocator.compact(block.address), block.bytes, block.pattern));
            case 1 -> {
                int bytes = anySize(random);
                long address = allocator.resize(block.address, bytes);
                new Block(address, Math.min(bytes, block.bytes), block.pattern).assertIntact();
                live.add(new Block(address, bytes, block.pattern).filled());
            }
            default -> allocator.free(block.address);
        }
    }

    private static int anySize(SplittableRandom random) {
        return 1 + random.nextInt(1 << random.nextInt(3, random.nextInt(10) == 0 ? 21 : 12));
    }
}
