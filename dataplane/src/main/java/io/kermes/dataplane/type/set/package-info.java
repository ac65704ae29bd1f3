/** Sets. Touches only {@code memory}, {@code resp} and {@code type}. */
@NullMarked
package io.kermes.dataplane.type.set;

import org.jspecify.annotations.NullMarked;
