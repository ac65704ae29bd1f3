package io.kermes.dataplane.command.debug;

import java.net.InetSocketAddress;
import java.net.SocketAddress;

/** Who may use DEBUG. */
enum Audience {
    NO,
    YES,
    LOCAL;

    boolean includes(SocketAddress peer) {
        return this == YES
                || (this == LOCAL
                        && peer instanceof InetSocketAddress internet
                        && internet.getAddress().isLoopbackAddress());
    }
}
