/**
 * Streams: their entries, consumer groups and pending lists, all off the heap.
 */
@NullMarked
package io.kermes.dataplane.type.stream;

import org.jspecify.annotations.NullMarked;
