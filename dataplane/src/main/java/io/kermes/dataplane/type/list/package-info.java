/** Lists. Touches only {@code memory}, {@code resp} and {@code type}. */
@NullMarked
package io.kermes.dataplane.type.list;

import org.jspecify.annotations.NullMarked;
