package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.resp.RespWriter;

/** Writes units of the change stream as Redis does for its AOF and its replicas: with SELECT, and MULTI around several. */
public final class ChangeEncoder {
    private static final int NO_DATABASE = -1;

    private final boolean writesMessages;
    private int selected = NO_DATABASE;

    public ChangeEncoder(boolean writesMessages) {
        this.writesMessages = writesMessages;
    }

    /** Zero if none is, since the next unit then selects its own. */
    public int selected() {
        return Math.max(selected, 0);
    }

    /** For a reader that starts here, and so knows nothing of what was selected. */
    public void restart() {
        selected = NO_DATABASE;
    }

    public void write(Effects unit, Buffer out) {
        boolean isTransaction = (writesMessages ? unit.count() : unit.changeCount()) > 1;
        if (isTransaction) {
            select(unit.database(0), out);
            out.put("*1\r\n$5\r\nMULTI\r\n");
        }
        for (int index = 0; index < unit.count(); index++) {
            if (writesMessages || unit.slot(index) != Effects.MESSAGE) {
                select(unit.database(index), out);
                out.put(unit.command(index));
            }
        }
        if (isTransaction) {
            out.put("*1\r\n$4\r\nEXEC\r\n");
        }
    }

    private void select(int database, Buffer out) {
        if (database != selected) {
            selected = database;
            RespWriter command = new RespWriter(out);
            command.array(2);
            command.bulk("SELECT");
            command.bulk(database);
        }
    }
}
