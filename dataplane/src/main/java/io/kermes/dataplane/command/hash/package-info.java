/** Commands on hashes. Touches {@code feature}, and {@code command} with what lies below it. */
@NullMarked
package io.kermes.dataplane.command.hash;

import org.jspecify.annotations.NullMarked;
