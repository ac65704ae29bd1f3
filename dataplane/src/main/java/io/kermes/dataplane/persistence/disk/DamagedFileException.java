package io.kermes.dataplane.persistence.disk;

import java.io.IOException;

/** Stored data that cannot be read: it is cut short, corrupt, or of a kind that this server does not know. */
public final class DamagedFileException extends IOException {
    private final long offset;

    public DamagedFileException(long offset, String cause) {
        super("at offset " + offset + ": " + cause);
        this.offset = offset;
    }

    public long offset() {
        return offset;
    }
}
