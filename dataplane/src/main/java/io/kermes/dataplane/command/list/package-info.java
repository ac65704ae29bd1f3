/** Commands on lists. Touches {@code blocking}, {@code feature}, and {@code command} with what lies below it. */
@NullMarked
package io.kermes.dataplane.command.list;

import org.jspecify.annotations.NullMarked;
