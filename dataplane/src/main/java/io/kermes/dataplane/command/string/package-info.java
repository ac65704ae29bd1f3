/** Commands on strings. Touches {@code feature}, and {@code command} with what lies below it. */
@NullMarked
package io.kermes.dataplane.command.string;

import org.jspecify.annotations.NullMarked;
