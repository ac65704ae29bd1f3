package io.kermes.dataplane.command;

/** States of a client that CLIENT LIST shows by a letter, and that RESET ends. */
public enum ClientMark {
    MONITORING('O'),
    REPLICA('S'),
    /** A key that it watches has changed. */
    DISTURBED('d'),
    /** It has sent READONLY. */
    READS_REPLICAS('r'),
    NO_EVICT('e');

    private final char letter;

    ClientMark(char letter) {
        this.letter = letter;
    }

    public char letter() {
        return letter;
    }
}
