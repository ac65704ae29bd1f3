/** Commands on sets. Touches {@code feature}, and {@code command} with what lies below it. */
@NullMarked
package io.kermes.dataplane.command.set;

import org.jspecify.annotations.NullMarked;
