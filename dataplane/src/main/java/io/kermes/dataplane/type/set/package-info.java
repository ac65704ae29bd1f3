/**
 * Sets.
 */
@NullMarked
package io.kermes.dataplane.type.set;

import org.jspecify.annotations.NullMarked;
