package io.kermes.e2e.bench;

import java.nio.ByteBuffer;

/** One kind of request, and the check of its reply. Neither may allocate. */
enum Workload {
    GET {
        private static final Literal COMMAND = Literal.of("*2\r\n$3\r\nGET\r\n");

        @Override
        void putRequest(Dataset data, int key, ByteBuffer out) {
            COMMAND.put(out);
            data.putKey(key, out);
        }

        @Override
        Verdict takeReply(Dataset data, int key, ByteBuffer in) {
            return in.remaining() < data.framedValueBytes() ? Verdict.INCOMPLETE : Verdict.of(data.takeValue(key, in));
        }
    },

    SET {
        private static final Literal COMMAND = Literal.of("*3\r\n$3\r\nSET\r\n");
        private static final Literal OK = Literal.of("+OK\r\n");

        @Override
        void putRequest(Dataset data, int key, ByteBuffer out) {
            COMMAND.put(out);
            data.putKey(key, out);
            data.putValue(key, out);
        }

        @Override
        Verdict takeReply(Dataset data, int key, ByteBuffer in) {
            return in.remaining() < OK.length() ? Verdict.INCOMPLETE : Verdict.of(OK.take(in));
        }
    };

    enum Verdict {
        RIGHT,
        WRONG,
        INCOMPLETE;

        static Verdict of(boolean isRight) {
            return isRight ? RIGHT : WRONG;
        }
    }

    abstract void putRequest(Dataset data, int key, ByteBuffer out);

    /** A right reply is consumed. After any other verdict the caller rewinds {@code in}. */
    abstract Verdict takeReply(Dataset data, int key, ByteBuffer in);

    /** The size of the longest request or reply. */
    int maxMessageBytes(Dataset data) {
        int commandAndKeyBytes = 64;
        return commandAndKeyBytes + data.framedValueBytes();
    }
}
