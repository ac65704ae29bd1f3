package io.kermes.dataplane.type.zset;

import static io.kermes.dataplane.type.zset.TreeNode.capacity;
import static io.kermes.dataplane.type.zset.TreeNode.child;
import static io.kermes.dataplane.type.zset.TreeNode.count;
import static io.kermes.dataplane.type.zset.TreeNode.level;
import static io.kermes.dataplane.type.zset.TreeNode.weight;

import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.Records;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;

/**
 * The order of a large sorted set: a B+ tree of its records, whose inner entries count the elements under them, so a
 * rank is as quick to find as a score. Scores lie in the nodes, and a search visits a record only to break a tie. A skip
 * list would take a cache miss at every step, and three times the memory.
 *
 * <p>A method that changes the tree returns its root.
 */
final class ScoreTree {
    private final Allocator allocator;
    private final Slice member = new Slice();

    ScoreTree(Allocator allocator) {
        this.allocator = allocator;
    }

    long countBelow(long node, Cut cut) {
        int below = entriesBelow(node, cut);
        if (level(node) == 0 || below == 0) {
            return below;
        }
        return TreeNode.weightBefore(node, below - 1) + countBelow(child(node, below - 1), cut);
    }

    long insert(long root, double score, long record) {
        long sibling = insertUnder(root, Cut.justBelow(score, Records.key(record, new Slice())), record);
        if (sibling == 0) {
            return root;
        }
        long top = TreeNode.create(allocator, level(root) + 1);
        addChild(top, 0, root);
        addChild(top, 1, sibling);
        return top;
    }

    long removeAt(long root, long rank) {
        removeUnder(root, rank);
        long top = root;
        while (level(top) > 0 && count(top) == 1) {
            long only = child(top, 0);
            allocator.free(top);
            top = only;
        }
        return top;
    }

    /** Gives the records of {@code count} ranks from {@code first} on. */
    static void visit(long node, long first, long count, boolean descending, LongConsumer visitor) {
        if (level(node) == 0) {
            for (long done = 0; done < count; done++) {
                visitor.accept(TreeNode.record(node, (int) (descending ? first + count - 1 - done : first + done)));
            }
            return;
        }
        long end = first + count;
        long edge = descending ? TreeNode.totalWeight(node) : 0;
        for (int step = 0; step < count(node) && (descending ? edge > first : edge < end); step++) {
            int index = descending ? count(node) - 1 - step : step;
            long start = descending ? edge - weight(node, index) : edge;
            long stop = start + weight(node, index);
            long from = Math.max(first, start);
            if (from < Math.min(end, stop)) {
                visit(child(node, index), from - start, Math.min(end, stop) - from, descending, visitor);
            }
            edge = descending ? start : stop;
        }
    }

    /** Frees the last leaf, and the nodes that it leaves empty. Returns whether any node is left. */
    boolean freeLastLeaf(long node) {
        if (level(node) > 0 && !freeLastLeaf(child(node, count(node) - 1))) {
            TreeNode.removeEntry(node, count(node) - 1);
        }
        boolean remains = level(node) > 0 && count(node) > 0;
        if (!remains) {
            allocator.free(node);
        }
        return remains;
    }

    /** Lets the allocator move the nodes down to a rank, and puts that leaf's records where {@code mover} says. */
    long compact(long oldNode, long rank, LongUnaryOperator mover) {
        long node = allocator.compact(oldNode);
        if (level(node) == 0) {
            for (int index = 0; index < count(node); index++) {
                TreeNode.setElement(
                        node, index, TreeNode.score(node, index), mover.applyAsLong(TreeNode.record(node, index)));
            }
        } else {
            int index = childAt(node, rank);
            long moved = compact(child(node, index), rank - TreeNode.weightBefore(node, index), mover);
            TreeNode.setChild(node, index, moved, weight(node, index));
        }
        return node;
    }

    /** The rank after the last of the leaf that holds this one. */
    static long endOfLeaf(long node, long rank) {
        if (level(node) == 0) {
            return count(node);
        }
        int index = childAt(node, rank);
        long before = TreeNode.weightBefore(node, index);
        return before + endOfLeaf(child(node, index), rank - before);
    }

    /** Returns the new right sibling if the node had to split, and otherwise zero. */
    private long insertUnder(long node, Cut place, long record) {
        int index = entriesBelow(node, place);
        if (level(node) == 0) {
            long sibling = splitIfFull(node, index);
            long home = sibling != 0 && index >= count(node) ? sibling : node;
            int at = home == node ? index : index - count(node);
            TreeNode.openGap(home, at);
            TreeNode.setElement(home, at, place.score(), record);
            return sibling;
        }
        index = Math.max(index - 1, 0);
        long child = child(node, index);
        long newChild = insertUnder(child, place, record);
        TreeNode.setChild(node, index, child, newChild == 0 ? weight(node, index) + 1 : TreeNode.totalWeight(child));
        if (newChild == 0) {
            return 0;
        }
        long sibling = splitIfFull(node, ++index);
        boolean inSibling = sibling != 0 && index >= count(node);
        addChild(inSibling ? sibling : node, inSibling ? index - count(node) : index, newChild);
        return sibling;
    }

    /** Scores often rise, as times do. A split at the very end then leaves the node nearly full, not half empty. */
    private long splitIfFull(long node, int index) {
        int capacity = capacity(node);
        if (count(node) < capacity) {
            return 0;
        }
        long sibling = TreeNode.create(allocator, level(node));
        TreeNode.moveTail(node, index == capacity ? capacity * 7 / 8 : capacity / 2, sibling);
        return sibling;
    }

    private void removeUnder(long node, long rank) {
        if (level(node) == 0) {
            TreeNode.removeEntry(node, (int) rank);
            return;
        }
        int index = childAt(node, rank);
        long child = child(node, index);
        removeUnder(child, rank - TreeNode.weightBefore(node, index));
        if (count(child) == 0) {
            allocator.free(child);
            TreeNode.removeEntry(node, index);
        } else {
            TreeNode.setChild(node, index, child, weight(node, index) - 1);
            joinIfSparse(node, index);
            joinIfSparse(node, index - 1);
        }
    }

    /** Joins a child and the next, if that leaves room to spare. */
    private void joinIfSparse(long node, int index) {
        if (index < 0 || index + 1 >= count(node)) {
            return;
        }
        long left = child(node, index);
        long right = child(node, index + 1);
        if (count(left) + count(right) <= capacity(left) * 3 / 4) {
            TreeNode.moveTail(right, 0, left);
            allocator.free(right);
            TreeNode.setChild(node, index, left, weight(node, index) + weight(node, index + 1));
            TreeNode.removeEntry(node, index + 1);
        }
    }

    private static void addChild(long node, int index, long child) {
        TreeNode.openGap(node, index);
        TreeNode.setChild(node, index, child, TreeNode.totalWeight(child));
    }

    private static int childAt(long node, long rank) {
        int index = 0;
        for (long rest = rank; rest >= weight(node, index); index++) {
            rest -= weight(node, index);
        }
        return index;
    }

    private int entriesBelow(long node, Cut cut) {
        int low = 0;
        int high = count(node);
        while (low < high) {
            int middle = (low + high) >>> 1;
            double score = TreeNode.score(node, middle);
            if (cut.isAbove(score, cut.ties(score) ? Records.key(TreeNode.record(node, middle), member) : member)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
