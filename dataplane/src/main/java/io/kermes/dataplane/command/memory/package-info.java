/**
 * The limit on memory: eviction, and the refusal of writes when nothing can be evicted.
 */
@NullMarked
package io.kermes.dataplane.command.memory;

import org.jspecify.annotations.NullMarked;
