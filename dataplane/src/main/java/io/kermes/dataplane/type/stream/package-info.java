/**
 * Streams: their entries, consumer groups and pending lists, all off the heap. Touches only {@code memory},
 * {@code resp}, {@code type} and {@code zset}.
 */
@NullMarked
package io.kermes.dataplane.type.stream;

import org.jspecify.annotations.NullMarked;
