package io.kermes.dataplane.command.string;

import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.memory.Slice;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;

/** A longest common subsequence of two strings, as runs of bytes that are adjacent in both. */
final class CommonSubsequence {
    /** A run's place in each string. */
    record Run(int firstStart, int secondStart, int length) {}

    private final Slice first;
    private final Slice second;
    /** For each pair of prefixes, the length of their longest common subsequence. */
    private final MemorySegment lengths;

    CommonSubsequence(Slice first, Slice second, Scratch scratch) {
        this.first = first;
        this.second = second;
        this.lengths =
                scratch.allocate(Math.toIntExact(tableBytes(first, second))).asSegment();
        lengths.fill((byte) 0);
        for (int i = 1; i <= first.length(); i++) {
            for (int j = 1; j <= second.length(); j++) {
                int length = endAlike(i, j) ? length(i - 1, j - 1) + 1 : Math.max(length(i - 1, j), length(i, j - 1));
                lengths.setAtIndex(ValueLayout.JAVA_INT_UNALIGNED, cell(i, j), length);
            }
        }
    }

    static long tableBytes(Slice first, Slice second) {
        long cells = (first.length() + 1L) * (second.length() + 1L);
        return Math.min(cells, Integer.MAX_VALUE) * Integer.BYTES;
    }

    int length() {
        return length(first.length(), second.length());
    }

    /** From the strings' ends to their starts. */
    List<Run> runs() {
        List<Run> runs = new ArrayList<>();
        int i = first.length();
        int j = second.length();
        while (i > 0 && j > 0) {
            int runEnd = i;
            for (; i > 0 && j > 0 && endAlike(i, j); j--) {
                i--;
            }
            if (i < runEnd) {
                runs.add(new Run(i, j, runEnd - i));
            } else if (length(i - 1, j) > length(i, j - 1)) {
                i--;
            } else {
                j--;
            }
        }
        return runs;
    }

    private boolean endAlike(int i, int j) {
        return first.byteAt(i - 1) == second.byteAt(j - 1);
    }

    private int length(int i, int j) {
        return lengths.getAtIndex(ValueLayout.JAVA_INT_UNALIGNED, cell(i, j));
    }

    private long cell(int i, int j) {
        return i * (second.length() + 1L) + j;
    }
}
