/**
 * Channels, their subscribers, and keyspace notifications. It reaches other nodes only through a {@code Relay}.
 */
@NullMarked
package io.kermes.dataplane.command.pubsub;

import org.jspecify.annotations.NullMarked;
