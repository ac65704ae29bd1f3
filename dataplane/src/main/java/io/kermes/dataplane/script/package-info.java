/**
 * EVAL and FUNCTION: the sandbox that scripts run in, and their way to the commands. It reaches the data only by
 * running commands. Touches {@code command} and what lies below it.
 */
@NullMarked
package io.kermes.dataplane.script;

import org.jspecify.annotations.NullMarked;
