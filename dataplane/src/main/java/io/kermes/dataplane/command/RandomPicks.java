package io.kermes.dataplane.command;

import io.kermes.dataplane.keyspace.Draft;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.type.Members;
import io.kermes.dataplane.type.set.SetValue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The counted form of SRANDMEMBER and its kin: a positive count gives distinct elements, a negative one may repeat. */
public final class RandomPicks<E> {
    /** Above this share of the value, draws would repeat too often, and one pass is cheaper. */
    private static final int MAX_DRAWN_DIVISOR = 3;

    private final Keyspace keyspace;
    private final @Nullable Members<E> members;
    private final boolean mayRepeat;
    private long wanted;
    private long unseen;

    /** A missing key gives nothing. */
    public RandomPicks(Call call, @Nullable Members<E> members, long count) {
        this.keyspace = call.keyspace();
        this.members = members;
        this.mayRepeat = count < 0 && members != null;
        this.unseen = members == null ? 0 : members.size();
        this.wanted = mayRepeat ? -count : Math.clamp(count, 0, unseen);
    }

    /** Reads {@code count [option]} after the key. With the option each element takes two words. */
    public static long countBefore(Call call, String option) {
        long count = call.negatableArg(2);
        if (call.argCount() > 4 || (call.argCount() == 4 && !call.arg(3).is(option))) {
            throw CommandError.syntax();
        }
        if (call.argCount() == 4 && Math.abs(count) > Long.MAX_VALUE / 2) {
            throw CommandError.of("value is out of range");
        }
        return count;
    }

    /** Ask before {@link #forEach}. */
    public long count() {
        return wanted;
    }

    public void forEach(Consumer<E> visitor) {
        if (members == null) {
            return;
        }
        if (mayRepeat) {
            for (; wanted > 0; wanted--) {
                visitor.accept(members.random());
            }
        } else if (wanted > unseen / MAX_DRAWN_DIVISOR) {
            members.forEach(element -> visitByChance(element, visitor));
        } else {
            drawDistinct(members, visitor);
        }
    }

    /** Taking each with the chance of wanted to unseen makes every subset equally likely. */
    private void visitByChance(E element, Consumer<E> visitor) {
        if (keyspace.random().nextLong(unseen--) < wanted) {
            wanted--;
            visitor.accept(element);
        }
    }

    private void drawDistinct(Members<E> from, Consumer<E> visitor) {
        try (Draft<SetValue> drawn = keyspace.draft(SetValue.class)) {
            while (drawn.value().size() < wanted) {
                E element = from.random();
                if (drawn.value().add(from.nameOf(element))) {
                    visitor.accept(element);
                }
            }
        }
    }
}
