/** Commands on HyperLogLogs. Touches {@code feature}, {@code string}, and {@code command} with what lies below it. */
@NullMarked
package io.kermes.dataplane.command.hyperloglog;

import org.jspecify.annotations.NullMarked;
