package io.kermes.dataplane.sentinel.protocol;

/** Whom a sentinel last voted for, and in which epoch. After a restart it knows only the epoch. */
public record Vote(String leader, long epoch) {
    public static final String NOBODY = "*";
    public static final Vote NONE = new Vote(NOBODY, 0);
}
