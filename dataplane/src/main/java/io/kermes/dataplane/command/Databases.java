package io.kermes.dataplane.command;

import io.kermes.dataplane.keyspace.Database;

/** Database numbers in requests. */
public final class Databases {
    private Databases() {}

    /** The database that a word names. */
    public static Database named(Call call, int index) {
        long number = call.longArg(index);
        if (number != (int) number) {
            throw CommandError.of("value is out of range, value must between -2147483648 and 2147483647");
        }
        return numbered(call, number);
    }

    public static Database numbered(Call call, long number) {
        if (number < 0 || number >= call.keyspace().databaseCount()) {
            throw CommandError.of("DB index is out of range");
        }
        return call.keyspace().database((int) number);
    }

    /** A cluster has only database 0. */
    public static void refuseInCluster(Call call, String what) {
        if (call.keyspace().isSlotted()) {
            throw CommandError.of(what + " is not allowed in cluster mode");
        }
    }
}
