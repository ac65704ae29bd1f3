package io.kermes.dataplane.type.list;

/** The two ends of a list. Index 0 is on the left. */
public enum End {
    LEFT,
    RIGHT
}
