package io.kermes.dataplane.type;

import io.kermes.dataplane.memory.Memory;
import java.util.Arrays;
import java.util.Objects;

/** A reusable list of addresses, so that a walk can gather a few records and then change the table they came from. */
public final class AddressList {
    private long[] addresses = new long[32];
    private int size;

    @SuppressWarnings("UnusedVariable") // Storing the sum keeps the compiler from dropping the loads.
    private int touched;

    public int size() {
        return size;
    }

    public long get(int index) {
        return addresses[Objects.checkIndex(index, size)];
    }

    public void add(long address) {
        if (size == addresses.length) {
            addresses = Arrays.copyOf(addresses, 2 * size);
        }
        addresses[size++] = address;
    }

    public void clear() {
        size = 0;
    }

    /**
     * Loads the cache line at {@code offset} from each address. The loop is short and its loads are independent, so
     * the processor has many misses in flight at once.
     */
    public void touchAll(int offset) {
        int sum = 0;
        for (int index = 0; index < size; index++) {
            sum += Memory.touch(addresses[index] + offset);
        }
        touched += sum;
    }

    /** As {@link #touchAll}, for every line of a run of at most 129 bytes. Neighbours share the walk of the page table. */
    public void touchRuns(int bytes) {
        int sum = 0;
        for (int index = 0; index < size; index++) {
            long address = addresses[index];
            sum += Memory.touch(address) + Memory.touch(address + bytes / 2) + Memory.touch(address + bytes - 1);
        }
        touched += sum;
    }
}
