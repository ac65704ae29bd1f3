package io.kermes.operator.topology;

import org.jspecify.annotations.Nullable;

/** A node could not be reached, refused a command, or gave a reply that cannot be read. */
public final class NodeException extends RuntimeException {
    NodeException(Address address, String problem, @Nullable Throwable cause) {
        super("node at %s: %s".formatted(address.ip(), problem), cause);
    }
}
