/**
 * The data structures, all off the heap. May hold raw addresses. Touches only memory and resp.
 */
@NullMarked
package io.kermes.dataplane.type;

import org.jspecify.annotations.NullMarked;
