package io.kermes.dataplane.command;

/** Where a call comes from. Only one straight from a client can be made to wait. */
public enum Origin {
    CLIENT,
    TRANSACTION,
    SCRIPT
}
