/**
 * SORT, which orders a list, a set or a sorted set. Touches {@code feature}, and {@code command} with what lies below
 * it.
 */
@NullMarked
package io.kermes.dataplane.command.sort;

import org.jspecify.annotations.NullMarked;
