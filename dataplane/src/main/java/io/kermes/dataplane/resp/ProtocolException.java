package io.kermes.dataplane.resp;

/** The peer sent bytes that are not a request. Its connection cannot be trusted to find the next one. */
public final class ProtocolException extends Exception {
    ProtocolException(String cause) {
        super("Protocol error: " + cause, null, false, false);
    }
}
