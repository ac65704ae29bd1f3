package io.kermes.e2e.bench;

import java.nio.ByteBuffer;

/** One kind of request, and the check of its reply. Both are on the hot path. */
interface Operation {
    void putRequest(Dataset data, int key, ByteBuffer out);

    /** A right reply is consumed. After any other verdict the caller rewinds {@code in}. */
    Verdict takeReply(Dataset data, int key, ByteBuffer in);

    /** The size of the longest request or reply. */
    default int maxMessageBytes(Dataset data) {
        int commandAndKeyBytes = 64;
        return commandAndKeyBytes + data.framedValueBytes();
    }
}
