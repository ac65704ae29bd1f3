package io.kermes.operator.topology;

/** A process that answered. Its address can pass to another at any time; its run id cannot. */
public interface Instance {
    Address address();

    String runId();
}
