/**
 * Memory outside the Java heap: the allocator, raw access, and the bounds-checked {@code Slice} and {@code Buffer}
 * through which other packages see bytes. Touches nothing else of Kermes.
 */
@NullMarked
package io.kermes.dataplane.memory;

import org.jspecify.annotations.NullMarked;
