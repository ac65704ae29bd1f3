package io.kermes.transfer;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Makes working files that have no name, so that none is left behind however the process ends. */
public record Scratch(Path folder) {
    public FileChannel newFile() {
        try {
            return FileChannel.open(Files.createTempFile(folder, "kermes-", null), READ, WRITE, DELETE_ON_CLOSE);
        } catch (IOException cause) {
            throw new Failure("cannot make a working file in " + folder, cause);
        }
    }
}
