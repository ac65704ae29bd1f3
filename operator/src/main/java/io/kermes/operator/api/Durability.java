package io.kermes.operator.api;

/** When a write is answered: at once, or when a majority of its shard's copies have it. */
public enum Durability {
    Async,
    Replicated
}
