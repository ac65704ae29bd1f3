package io.kermes.dataplane.command;

import io.kermes.dataplane.resp.Arguments;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** What one request does with a key. For SET and BITFIELD that depends on the options. */
public final class KeyAccess {
    private static final int FIRST_SET_OPTION = 3;
    private static final int FIRST_BITFIELD_OPERATION = 2;
    private static final Set<Access> READS = Collections.unmodifiableSet(EnumSet.of(Access.RO, Access.ACCESS));
    private static final Set<Access> OVERWRITES = Collections.unmodifiableSet(EnumSet.of(Access.OW, Access.UPDATE));
    private static final Set<Access> READS_AND_WRITES =
            Collections.unmodifiableSet(EnumSet.of(Access.RW, Access.ACCESS, Access.UPDATE));

    private KeyAccess() {}

    public static Set<Access> of(KeySpec spec, Command command, Arguments words) {
        if (!spec.access().contains(Access.VARIABLE_FLAGS)) {
            return spec.access();
        }
        return switch (command.name()) {
            case "set" -> givesOldValue(words) ? READS_AND_WRITES : OVERWRITES;
            case "bitfield" -> onlyGetsFields(words) ? READS : READS_AND_WRITES;
            default -> READS_AND_WRITES;
        };
    }

    private static boolean givesOldValue(Arguments words) {
        for (int index = FIRST_SET_OPTION; index < words.count(); index++) {
            if (words.get(index).is("get")) {
                return true;
            }
        }
        return false;
    }

    private static boolean onlyGetsFields(Arguments words) {
        int index = FIRST_BITFIELD_OPERATION;
        while (index < words.count()
                && (words.get(index).is("get") || words.get(index).is("overflow"))) {
            index += words.get(index).is("get") ? 3 : 2;
        }
        return index == words.count();
    }
}
