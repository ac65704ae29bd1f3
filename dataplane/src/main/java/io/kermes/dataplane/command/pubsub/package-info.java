/**
 * Channels, their subscribers, and keyspace notifications. It reaches other nodes only through a {@code Relay}. Touches
 * {@code admin}, {@code feature}, and {@code command} with what lies below it.
 */
@NullMarked
package io.kermes.dataplane.command.pubsub;

import org.jspecify.annotations.NullMarked;
