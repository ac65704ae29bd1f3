/**
 * The data structures, all off the heap. May hold raw addresses. Touches only {@code config}, {@code memory} and
 * {@code resp}.
 */
@NullMarked
package io.kermes.dataplane.type;

import org.jspecify.annotations.NullMarked;
