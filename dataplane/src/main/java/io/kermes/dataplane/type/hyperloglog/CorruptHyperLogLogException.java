package io.kermes.dataplane.type.hyperloglog;

/** A string has a HyperLogLog's header, but its runs do not add up to the registers. */
public final class CorruptHyperLogLogException extends RuntimeException {
    CorruptHyperLogLogException() {
        super(null, null, false, false);
    }
}
