/**
 * The state machines of replication. They take the clock, randomness, the network and the data as arguments, so a
 * simulation can run them.
 */
@NullMarked
package io.kermes.dataplane.replication.protocol;

import org.jspecify.annotations.NullMarked;
