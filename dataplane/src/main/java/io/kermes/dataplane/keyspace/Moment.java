package io.kermes.dataplane.keyspace;

/** The circumstances of the work in hand. The time stands still within it, so no key expires midway through. */
public final class Moment {
    private long nowMs;
    private boolean writing;
    private boolean replaying;
    private boolean touching = true;

    public long nowMs() {
        return nowMs;
    }

    /** The coming command may write. Every key it looks up is then safe to change, and counts as no hit or miss. */
    public void setWriting(boolean isWriting) {
        writing = isWriting;
    }

    /**
     * The coming commands replay another server's history. No key expires under them: that history has its own
     * deletions, and may yet extend the life of a key whose time has passed here.
     */
    public void setReplaying(boolean isReplaying) {
        replaying = isReplaying;
    }

    /** Whether lookups count as uses of their keys. */
    public void setTouching(boolean isTouching) {
        touching = isTouching;
    }

    /** Whether a key given this expiry time is to be deleted instead. */
    public boolean isPast(long expiresAtMs) {
        return expiresAtMs <= nowMs && !replaying;
    }

    void begin(long newNowMs) {
        nowMs = newNowMs;
        writing = false;
        replaying = false;
        touching = true;
    }

    public boolean isWriting() {
        return writing;
    }

    public boolean isReplaying() {
        return replaying;
    }

    boolean isTouching() {
        return touching;
    }
}
