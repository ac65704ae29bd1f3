package io.kermes.dataplane.script.lua;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Files;
import java.nio.file.Path;

/** Loads Lua's shared library out of its jar. */
final class NativeLibrary {
    private NativeLibrary() {}

    static SymbolLookup load() {
        String name = fileName();
        try (InputStream content = NativeLibrary.class.getResourceAsStream("/" + name)) {
            if (content == null) {
                throw new FileNotFoundException(name + " is not on the class path");
            }
            return load(name, content);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Only this user can enter the folder, so nobody can swap the file before it is loaded. */
    private static SymbolLookup load(String name, InputStream content) throws IOException {
        Path folder = Files.createTempDirectory("kermes-lua");
        Path file = folder.resolve(name);
        try {
            Files.copy(content, file);
            return SymbolLookup.libraryLookup(file, Arena.global());
        } finally {
            Files.deleteIfExists(file);
            Files.delete(folder);
        }
    }

    private static String fileName() {
        return System.mapLibraryName(System.getProperty("os.arch").equals("aarch64") ? "lua51arm64" : "lua5164");
    }
}
