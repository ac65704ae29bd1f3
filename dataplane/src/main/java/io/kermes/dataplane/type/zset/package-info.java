/** Sorted sets. Touches only {@code memory}, {@code resp} and {@code type}. */
@NullMarked
package io.kermes.dataplane.type.zset;

import org.jspecify.annotations.NullMarked;
