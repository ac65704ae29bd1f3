/**
 * DEBUG, which test suites use to look inside a server and to steer it. Touches {@code feature}, and {@code command}
 * with what lies below it.
 */
@NullMarked
package io.kermes.dataplane.command.debug;

import org.jspecify.annotations.NullMarked;
