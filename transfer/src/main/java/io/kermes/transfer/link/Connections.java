package io.kermes.transfer.link;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** Keeps one connection to each server, for one thread. */
public final class Connections implements AutoCloseable {
    private final Access access;
    private final Map<Address, Connection> open = new HashMap<>();

    public Connections(Access access) {
        this.access = access;
    }

    public Connection to(Address address) throws IOException {
        Connection connection = open.get(address);
        if (connection == null) {
            connection = access.connect(address);
            open.put(address, connection);
        }
        return connection;
    }

    /** The next use connects anew, which is the way on after a failure. */
    @Override
    public void close() {
        open.values().forEach(Connection::close);
        open.clear();
    }
}
