package io.kermes.dataplane.cluster.bus;

record Traffic(long messages, long bytes) {
    static final Traffic NONE = new Traffic(0, 0);

    Traffic plus(byte[] message) {
        return new Traffic(messages + 1, bytes + message.length);
    }

    Traffic since(Traffic earlier) {
        return new Traffic(messages - earlier.messages, bytes - earlier.bytes);
    }
}
