/**
 * The limit on memory: eviction, and the refusal of writes when nothing can be evicted. Touches {@code admin},
 * {@code feature}, {@code monitor}, and {@code command} with what lies below it.
 */
@NullMarked
package io.kermes.dataplane.command.memory;

import org.jspecify.annotations.NullMarked;
