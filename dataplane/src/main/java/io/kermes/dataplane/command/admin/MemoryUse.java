package io.kermes.dataplane.command.admin;

/**
 * The memory in use at one moment. "Used" is the data and the buffers; the JVM shows only in the process's size.
 *
 * @param activeBytes the pages that hold the data
 * @param heldBytes those, and the free pages that the allocator keeps
 * @param clientBytes the part of the buffers that clients hold
 * @param processBytes the resident size, or where the system does not tell, the part of it that is known
 */
record MemoryUse(
        long keys,
        long dataBytes,
        long activeBytes,
        long heldBytes,
        long bufferBytes,
        long clientBytes,
        long peakBytes,
        long processBytes) {
    long usedBytes() {
        return dataBytes + bufferBytes;
    }

    long wastedBytes() {
        return activeBytes - dataBytes;
    }

    double dataPercentage() {
        return 100 * ratio(dataBytes, usedBytes());
    }

    double peakPercentage() {
        return 100 * ratio(usedBytes(), peakBytes);
    }

    double allocatorRatio() {
        return ratio(activeBytes, dataBytes);
    }

    double processRatio() {
        return ratio(processBytes, usedBytes());
    }

    private static double ratio(long part, long whole) {
        return whole == 0 ? 1 : (double) part / whole;
    }
}
