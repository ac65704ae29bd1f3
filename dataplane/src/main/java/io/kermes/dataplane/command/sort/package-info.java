/**
 * SORT, which orders a list, a set or a sorted set.
 */
@NullMarked
package io.kermes.dataplane.command.sort;

import org.jspecify.annotations.NullMarked;
