/**
 * Sorted sets.
 */
@NullMarked
package io.kermes.dataplane.type.zset;

import org.jspecify.annotations.NullMarked;
