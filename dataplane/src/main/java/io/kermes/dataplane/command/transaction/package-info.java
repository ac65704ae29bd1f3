/** MULTI, EXEC and WATCH. Touches {@code admin}, {@code feature}, and {@code command} with what lies below it. */
@NullMarked
package io.kermes.dataplane.command.transaction;

import org.jspecify.annotations.NullMarked;
