package io.kermes.dataplane.persistence;

import java.io.IOException;
import java.util.Map;

/** Follows {@link Persistence#replaceData}. */
public interface Replacement {
    /** The old data is about to go. Returns whether that is still wanted. */
    boolean begin();

    /** With the file's auxiliary fields. */
    void loaded(Map<String, String> notes);

    /** After {@link #begin()}, it leaves no data. */
    void failed(IOException failure);
}
