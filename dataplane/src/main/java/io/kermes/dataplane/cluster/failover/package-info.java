/**
 * Roles in a shard as state machines: who follows whom, elections, and planned handovers. Like the bus they take all
 * that is outside as arguments. Touches {@code bus}, {@code state}, {@code wire} and {@code replication.protocol}.
 */
@NullMarked
package io.kermes.dataplane.cluster.failover;

import org.jspecify.annotations.NullMarked;
