package io.kermes.dataplane.cluster.migration;

import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/** Finds the status and error lines in a stream of RESP2 replies, and passes over the rest without keeping it. */
public final class ReplyScanner {
    static final int MAX_LINE_CHARS = 1024;

    private final StringBuilder line = new StringBuilder();
    private long bytesToSkip;

    /** The next such line with its {@code +} or {@code -}, or null when the input runs out. */
    public @Nullable String next(ByteBuf in) {
        while (in.isReadable()) {
            if (bytesToSkip > 0) {
                int skipped = (int) Math.min(bytesToSkip, in.readableBytes());
                in.skipBytes(skipped);
                bytesToSkip -= skipped;
                continue;
            }
            char next = (char) in.readUnsignedByte();
            if (next == '\n') {
                String found = endLine();
                if (found != null) {
                    return found;
                }
            } else if (next != '\r' && line.length() < MAX_LINE_CHARS) {
                line.append(next);
            }
        }
        return null;
    }

    private @Nullable String endLine() {
        String text = line.toString();
        line.setLength(0);
        return switch (text.isEmpty() ? '\0' : text.charAt(0)) {
            case '+', '-' -> text;
            case ':', '*' -> null;
            case '$' -> startBulk(text);
            default -> malformed();
        };
    }

    private @Nullable String startBulk(String header) {
        try {
            int length = Integer.parseInt(header.substring(1));
            bytesToSkip = length < 0 ? 0 : length + 2L;
            return null;
        } catch (NumberFormatException _) {
            return malformed();
        }
    }

    private static String malformed() {
        return "-ERR a reply that is not RESP";
    }
}
