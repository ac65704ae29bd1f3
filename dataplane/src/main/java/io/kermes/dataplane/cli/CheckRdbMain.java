package io.kermes.dataplane.cli;

import io.kermes.dataplane.config.ByteText;
import io.kermes.dataplane.persistence.disk.DamagedFileException;
import io.kermes.dataplane.persistence.rdb.RdbCheck;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** {@code kermes-check-rdb file}. The exit status is 0 only if the file is sound. */
public final class CheckRdbMain {
    private CheckRdbMain() {}

    public static void main(String[] arguments) {
        if (arguments.length != 1) {
            System.err.println("usage: kermes-check-rdb file");
            System.exit(1);
        }
        System.exit(check(Path.of(arguments[0])) ? 0 : 1);
    }

    private static boolean check(Path path) {
        try (FileChannel file = FileChannel.open(path)) {
            report(path, RdbCheck.runBuildingValues(file, file.size()), file.size());
            return true;
        } catch (DamagedFileException damage) {
            System.out.println(path + " cannot be loaded: " + damage.getMessage());
        } catch (IOException failure) {
            System.err.println("kermes-check-rdb: cannot read " + path + ": " + failure);
        }
        return false;
    }

    private static void report(Path path, RdbCheck.Summary summary, long fileBytes) {
        System.out.printf(
                "%s is sound: format %d, %d bytes, %d keys, %d with an expiry time, highest database %d%n",
                path,
                summary.version(),
                summary.lengthBytes(),
                summary.keys(),
                summary.expiringKeys(),
                summary.highestDatabase());
        summary.aux()
                .forEach((name, value) ->
                        System.out.println("  " + ByteText.printable(name) + ": " + ByteText.printable(value)));
        if (fileBytes > summary.lengthBytes()) {
            System.out.println((fileBytes - summary.lengthBytes()) + " further bytes follow, and were not checked");
        }
    }
}
