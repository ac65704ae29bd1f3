package io.kermes.dataplane.command.admin;

import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.READONLY;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.command.Version;
import io.kermes.dataplane.resp.Integers;

/** Computer art: a maze of slashes, each chosen by the toss of a coin. */
@Family(Group.SERVER)
public final class Lolwut {
    private static final int COLUMNS = 64;
    private static final int ROWS = 12;

    @Spec(
            name = "lolwut",
            arity = -1,
            since = "5.0.0",
            flags = {READONLY, FAST},
            syntax = "[VERSION version]",
            summary = "Draws a picture, and gives the server's version.")
    void lolwut(Call call) {
        if (call.argCount() > 2 && call.arg(1).is("version") && !Integers.isInteger(call.arg(2))) {
            throw CommandError.notAnInteger();
        }
        StringBuilder picture = new StringBuilder();
        for (int row = 0; row < ROWS; row++) {
            call.keyspace().random().ints(COLUMNS, 0, 2).forEach(toss -> picture.append("/\\".charAt(toss)));
            picture.append('\n');
        }
        call.reply().verbatim(picture + "Kermes " + Version.KERMES + ", as Redis ver. " + Version.REDIS + "\n");
    }
}
