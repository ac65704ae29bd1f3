package io.kermes.dataplane.type.zset;

import io.kermes.dataplane.memory.Slice;
import org.jspecify.annotations.Nullable;

/**
 * A place in a sorted set's order, which is by score and then by member. Every range and rank is found by counting the
 * elements below a cut.
 *
 * @param score NaN to compare members only
 * @param member null to compare scores only
 * @param aboveEqual whether the elements that compare equal are below it
 */
public record Cut(double score, @Nullable Slice member, boolean aboveEqual) {
    public static final Cut BOTTOM = new Cut(Double.NaN, null, false);
    public static final Cut TOP = new Cut(Double.NaN, null, true);

    public static Cut atScore(double score, boolean aboveEqual) {
        return new Cut(score, null, aboveEqual);
    }

    public static Cut atMember(Slice member, boolean aboveEqual) {
        return new Cut(Double.NaN, member, aboveEqual);
    }

    static Cut justBelow(double score, Slice member) {
        return new Cut(score, member, false);
    }

    /** Whether the score alone cannot say which side an element is on. */
    boolean ties(double elementScore) {
        return !(elementScore < score || elementScore > score);
    }

    boolean isAbove(double elementScore, Slice elementMember) {
        if (!ties(elementScore)) {
            return elementScore < score;
        }
        int order = member == null ? 0 : elementMember.compareBytes(member);
        return order < 0 || (order == 0 && aboveEqual);
    }
}
