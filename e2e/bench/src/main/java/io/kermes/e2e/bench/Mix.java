package io.kermes.e2e.bench;

import java.nio.ByteBuffer;

/** GETs and SETs in equal parts, on half as many keys as the data set has. A GET may find nothing. */
enum Mix implements Operation {
    LASTING,

    /** Every other key is set to expire. */
    EXPIRING;

    private static final int TTL_MS = 200;
    private static final Literal EXPIRING_SET = Literal.of("*5\r\n$3\r\nSET\r\n");
    private static final Literal PX = Literal.of("$2\r\nPX\r\n");
    private static final Literal TTL = Literal.of("$" + Integer.toString(TTL_MS).length() + "\r\n" + TTL_MS + "\r\n");
    private static final Literal NIL = Literal.of("$-1\r\n");

    /** The draw's lowest bit picks the command, and the rest is the key. */
    @Override
    public void putRequest(Dataset data, int draw, ByteBuffer out) {
        int key = draw >> 1;
        if (!isOdd(draw)) {
            Workload.GET.putRequest(data, key, out);
        } else if (this == EXPIRING && isOdd(key)) {
            EXPIRING_SET.put(out);
            data.putKey(key, out);
            data.putValue(key, out);
            PX.put(out);
            TTL.put(out);
        } else {
            Workload.SET.putRequest(data, key, out);
        }
    }

    @Override
    public Verdict takeReply(Dataset data, int draw, ByteBuffer in) {
        if (isOdd(draw)) {
            return Workload.SET.takeReply(data, draw >> 1, in);
        }
        return Replies.take(NIL, in) == Verdict.RIGHT ? Verdict.RIGHT : takeValue(data, draw >> 1, in);
    }

    @Override
    public String toString() {
        return "GET and SET";
    }

    private static Verdict takeValue(Dataset data, int key, ByteBuffer in) {
        return in.remaining() < NIL.length() ? Verdict.INCOMPLETE : Replies.takeValue(data, key, in);
    }

    private static boolean isOdd(int number) {
        return (number & 1) == 1;
    }
}
