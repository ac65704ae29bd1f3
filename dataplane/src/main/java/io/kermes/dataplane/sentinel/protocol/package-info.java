/**
 * Sentinel as a state machine: monitoring, discovery, elections and failover. Its clock, randomness, network and disk
 * are arguments, and it belongs to one thread.
 */
@NullMarked
package io.kermes.dataplane.sentinel.protocol;

import org.jspecify.annotations.NullMarked;
