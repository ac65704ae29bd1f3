package io.kermes.transfer.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.List;

/** Files in folders, one level deep. A file appears whole or not at all. */
public interface Store {
    /** The folders that have a file of this name. */
    List<String> foldersWith(String file) throws IOException;

    /** Takes all of the content, wherever its position is. */
    void put(String folder, String file, FileChannel content) throws IOException;

    /** Throws {@link NoSuchFileException} if there is none. */
    FileChannel open(String folder, String file) throws IOException;

    /** The file need not exist. */
    void delete(String folder, String file) throws IOException;
}
