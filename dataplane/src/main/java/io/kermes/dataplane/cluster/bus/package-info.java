/**
 * The cluster bus as a state machine: membership, gossip, failure detection and the spread of slot claims. Its clock,
 * randomness, network and disk are arguments, and it belongs to one thread. Touches {@code state} and {@code wire}.
 */
@NullMarked
package io.kermes.dataplane.cluster.bus;

import org.jspecify.annotations.NullMarked;
