package io.kermes.dataplane.cluster.wire;

public record Message(Header header, Body body) {}
