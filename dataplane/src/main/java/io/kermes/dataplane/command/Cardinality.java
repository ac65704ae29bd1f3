package io.kermes.dataplane.command;

/** The words of SINTERCARD and ZINTERCARD that follow their keys. */
public final class Cardinality {
    private Cardinality() {}

    /** Reads {@code [LIMIT limit]} from {@code start} on. None, or zero, gives the largest number. */
    public static long parseLimit(Call call, int start) {
        long limit = 0;
        for (int index = start; index < call.argCount(); index += 2) {
            if (!call.arg(index).is("limit") || index + 1 == call.argCount()) {
                throw CommandError.syntax();
            }
            limit = call.longArg(index + 1, 0, Long.MAX_VALUE, "LIMIT can't be negative");
        }
        return limit == 0 ? Long.MAX_VALUE : limit;
    }
}
