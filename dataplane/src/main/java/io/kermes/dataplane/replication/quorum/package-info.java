/**
 * Replicated durability as state machines: who may lead a shard's copies, and when a reply may leave. They take all that
 * is outside as arguments. docs/durability.md has the protocol, and why it is safe.
 */
@NullMarked
package io.kermes.dataplane.replication.quorum;

import org.jspecify.annotations.NullMarked;
