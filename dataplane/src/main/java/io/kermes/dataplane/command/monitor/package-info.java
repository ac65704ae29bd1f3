/**
 * Watching what commands run and how long they take: MONITOR, SLOWLOG and LATENCY. Touches {@code admin},
 * {@code feature}, and {@code command} with what lies below it.
 */
@NullMarked
package io.kermes.dataplane.command.monitor;

import org.jspecify.annotations.NullMarked;
