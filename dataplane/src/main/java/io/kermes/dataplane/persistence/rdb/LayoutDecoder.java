package io.kermes.dataplane.persistence.rdb;

import java.io.IOException;

/** Reads a value that has a layout of its own, and is not a row of elements. */
interface LayoutDecoder {
    void begin(Encoding encoding, ValueSink sink) throws IOException;

    /** Returns false once the value has ended. */
    boolean step() throws IOException;
}
