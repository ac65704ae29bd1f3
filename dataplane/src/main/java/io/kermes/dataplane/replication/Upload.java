package io.kermes.dataplane.replication;

/** A snapshot on its way to one replica. */
interface Upload {
    /** The socket has taken some. */
    void onSent();

    boolean isHoldingWriters();

    void cancel();
}
