package io.kermes.dataplane.command;

import io.kermes.dataplane.keyspace.Draft;
import io.kermes.dataplane.type.Members;
import io.kermes.dataplane.type.set.SetValue;
import java.util.function.Consumer;

/** The counted form of SRANDMEMBER and its kin: a positive count gives distinct elements, a negative one may repeat. */
public final class RandomPicks<E> {
    /** Above this share of the value, draws would repeat too often, and one pass is cheaper. */
    private static final int MAX_DRAWN_DIVISOR = 3;

    private final Call call;
    private final Members<E> members;
    private final boolean mayRepeat;
    private long wanted;
    private long unseen;

    public RandomPicks(Call call, Members<E> members, long count) {
        this.call = call;
        this.members = members;
        this.mayRepeat = count < 0;
        this.unseen = members.size();
        this.wanted = mayRepeat ? -count : Math.min(count, unseen);
    }

    /** Ask before {@link #forEach}. */
    public long count() {
        return wanted;
    }

    public void forEach(Consumer<E> visitor) {
        if (mayRepeat) {
            for (; wanted > 0; wanted--) {
                visitor.accept(members.random());
            }
        } else if (wanted > unseen / MAX_DRAWN_DIVISOR) {
            members.forEach(element -> visitByChance(element, visitor));
        } else {
            drawDistinct(visitor);
        }
    }

    /** Taking each with the chance of wanted to unseen makes every subset equally likely. */
    private void visitByChance(E element, Consumer<E> visitor) {
        if (call.keyspace().random().nextLong(unseen--) < wanted) {
            wanted--;
            visitor.accept(element);
        }
    }

    private void drawDistinct(Consumer<E> visitor) {
        try (Draft<SetValue> drawn = call.keyspace().draft(SetValue.class)) {
            while (drawn.value().size() < wanted) {
                E element = members.random();
                if (drawn.value().add(members.nameOf(element))) {
                    visitor.accept(element);
                }
            }
        }
    }
}
