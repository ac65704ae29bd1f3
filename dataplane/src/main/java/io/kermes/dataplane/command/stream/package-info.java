/**
 * The commands on streams and their consumer groups. Touches {@code blocking}, {@code feature}, and {@code command}
 * with what lies below it.
 */
@NullMarked
package io.kermes.dataplane.command.stream;

import org.jspecify.annotations.NullMarked;
