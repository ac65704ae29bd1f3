package io.kermes.dataplane.script.library;

/**
 * A table that is partly read or written. Documents are walked with a stack of these, since recursion as deep as they
 * may go would overflow the thread's stack.
 */
final class OpenTable {
    /** The size of a table that ends only when its entries do. */
    static final int UNSIZED = -1;

    final boolean isArray;
    final long size;

    /** How many of its values have been started on. */
    int begun;

    OpenTable(boolean isArray, long size) {
        this.isArray = isArray;
        this.size = size;
    }
}
