package io.kermes.dataplane.keyspace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sets kept as arrays, for those that the hot path walks and that seldom change. */
public final class SmallSets {
    private SmallSets() {}

    /** The set with the member present or absent. The array given is never changed, so a walk of it may go on. */
    public static <T> T[] with(T[] set, T member, boolean present) {
        List<T> members = new ArrayList<>(Arrays.asList(set));
        if (members.contains(member) == present) {
            return set;
        }
        if (!members.remove(member)) {
            members.add(member);
        }
        return members.toArray(Arrays.copyOf(set, members.size()));
    }
}
