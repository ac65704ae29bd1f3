/** Hashes, whose fields may expire. Touches only {@code memory}, {@code resp}, {@code type} and {@code zset}. */
@NullMarked
package io.kermes.dataplane.type.hash;

import org.jspecify.annotations.NullMarked;
