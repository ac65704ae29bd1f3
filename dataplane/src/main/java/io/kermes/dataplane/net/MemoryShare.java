package io.kermes.dataplane.net;

import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.Values;

/** An amount of memory, given in bytes or as a percentage of {@code maxmemory}. */
record MemoryShare(long amount, boolean isPercentage) {
    static MemoryShare parse(String text) {
        if (!text.endsWith("%")) {
            return new MemoryShare(Values.bytes(text, 0, Long.MAX_VALUE), false);
        }
        long percent = Values.integer(text.substring(0, text.length() - 1), 0, Long.MAX_VALUE);
        if (percent > 100) {
            throw new ConfigException("percentage argument must be less or equal to 100");
        }
        return new MemoryShare(percent, true);
    }

    long bytesOf(long maxMemoryBytes) {
        return isPercentage ? maxMemoryBytes / 100 * amount : amount;
    }

    String print() {
        return amount + (isPercentage ? "%" : "");
    }
}
