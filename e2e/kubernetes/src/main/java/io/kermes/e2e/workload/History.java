package io.kermes.e2e.workload;

import java.util.BitSet;
import java.util.stream.IntStream;

/** Which of a lane's writes were acknowledged, and when. */
final class History {
    /** The span runs from the acknowledgement of the first lost write to that of the last. */
    record Period(long longestPauseMs, int lost, long lostSpanMs, int unknown) {}

    private final BitSet acknowledged = new BitSet();
    private final long[] acknowledgedAtMs;
    private int acknowledgedCount;
    private long pauseStartMs;
    private long longestPauseMs;
    private int unknown;

    History(int maxWrites, long nowMs) {
        acknowledgedAtMs = new long[maxWrites];
        pauseStartMs = nowMs;
    }

    synchronized void acknowledge(int index, long nowMs) {
        acknowledged.set(index);
        acknowledgedAtMs[index] = nowMs;
        acknowledgedCount++;
        longestPauseMs = Math.max(longestPauseMs, nowMs - pauseStartMs);
        pauseStartMs = nowMs;
    }

    synchronized void countUnknown() {
        unknown++;
    }

    synchronized int acknowledgedCount() {
        return acknowledgedCount;
    }

    synchronized BitSet acknowledged() {
        return (BitSet) acknowledged.clone();
    }

    /** A lost write counts in one period only. A pause that has not ended counts as far as it has come. */
    synchronized Period endPeriod(BitSet expected, byte[] storedBitmap, long nowMs) {
        int[] lost =
                expected.stream().filter(index -> !isSet(storedBitmap, index)).toArray();
        long lostSpanMs = lost.length == 0 ? 0 : acknowledgedAtMs[lost[lost.length - 1]] - acknowledgedAtMs[lost[0]];
        Period period = new Period(Math.max(longestPauseMs, nowMs - pauseStartMs), lost.length, lostSpanMs, unknown);
        IntStream.of(lost).forEach(acknowledged::clear);
        longestPauseMs = 0;
        unknown = 0;
        return period;
    }

    /** Redis counts from the high bit of each byte. */
    private static boolean isSet(byte[] bitmap, int index) {
        int position = index / Byte.SIZE;
        return position < bitmap.length && (bitmap[position] & (0x80 >> (index % Byte.SIZE))) != 0;
    }
}
