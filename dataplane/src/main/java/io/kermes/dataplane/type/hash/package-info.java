/**
 * Hashes, whose fields may expire.
 */
@NullMarked
package io.kermes.dataplane.type.hash;

import org.jspecify.annotations.NullMarked;
