package io.kermes.dataplane.cli;

import io.kermes.dataplane.config.ByteText;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.persistence.aof.Manifest;
import io.kermes.dataplane.persistence.aof.PartCheck;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** {@code kermes-check-aof [--fix] <manifest or file>}. It ends with 0 if the AOF is sound, or has been made so. */
public final class CheckAofMain {
    private static final String USAGE = "usage: kermes-check-aof [--fix] <manifest or file>";

    private CheckAofMain() {}

    public static void main(String[] arguments) {
        boolean mayFix = arguments.length > 0 && arguments[0].equals("--fix");
        if (arguments.length != (mayFix ? 2 : 1) || arguments[arguments.length - 1].startsWith("-")) {
            System.err.println(USAGE);
            System.exit(1);
        }
        System.exit(check(Path.of(arguments[arguments.length - 1]), mayFix) ? 0 : 1);
    }

    private static boolean check(Path target, boolean mayFix) {
        List<Path> parts;
        try {
            parts = partsOf(target);
        } catch (IOException | ConfigException failure) {
            report(target, causeOf(failure));
            return false;
        }
        boolean isSound = true;
        for (Path part : parts) {
            try {
                PartCheck found = checkPart(part);
                if (found.fault() != null) {
                    // Later commands build on earlier ones, so only the very end of an AOF can go.
                    isSound = isSound && part.equals(parts.getLast()) && mend(part, found, mayFix);
                }
            } catch (IOException failure) {
                report(part, causeOf(failure));
                isSound = false;
            }
        }
        System.out.println(isSound ? "The AOF is sound." : "The AOF is not sound. No file was changed.");
        return isSound;
    }

    private static List<Path> partsOf(Path target) throws IOException {
        try (InputStream in = Files.newInputStream(target)) {
            String text = new String(in.readNBytes(Manifest.MAX_BYTES + 1), StandardCharsets.ISO_8859_1);
            if (!target.toString().endsWith(Manifest.fileName("")) && !text.startsWith("file ")) {
                return List.of(target);
            }
            return Manifest.parse(text).parts().stream()
                    .map(part -> target.resolveSibling(ByteText.toPath(part.name())))
                    .toList();
        }
    }

    private static PartCheck checkPart(Path part) throws IOException {
        try (SeekableByteChannel file = Files.newByteChannel(part)) {
            PartCheck found = PartCheck.run(file);
            String content = "%d bytes, %d keys in RDB form, %d commands"
                    .formatted(found.sizeBytes(), found.snapshotKeys(), found.commands());
            report(part, Objects.requireNonNullElse(found.fault(), content));
            return found;
        }
    }

    private static boolean mend(Path part, PartCheck found, boolean mayFix) throws IOException {
        String loss =
                "the last %d of its %d bytes".formatted(found.sizeBytes() - found.wholeBytes(), found.sizeBytes());
        if (!mayFix) {
            report(part, "--fix would cut off " + loss);
            return false;
        }
        System.out.print("Cut off " + loss + ", and keep them in a file beside it? [y/N] ");
        System.out.flush();
        int answer = System.in.read();
        if (answer != 'y' && answer != 'Y') {
            return false;
        }
        Path tail = new TailCut(part, found.wholeBytes(), found.sizeBytes()).apply();
        report(part, "cut to " + found.wholeBytes() + " bytes; the rest is in " + tail);
        return true;
    }

    private static String causeOf(Exception failure) {
        return switch (failure) {
            case NoSuchFileException _ -> "there is no such file";
            case AccessDeniedException denied -> "permission denied for " + denied.getFile();
            default -> String.valueOf(failure.getMessage());
        };
    }

    private static void report(Path file, String finding) {
        System.out.println(file + ": " + finding);
    }
}
