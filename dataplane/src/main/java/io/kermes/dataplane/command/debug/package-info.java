/**
 * DEBUG, which test suites use to look inside a server and to steer it. Touches command and what lies below it.
 */
@NullMarked
package io.kermes.dataplane.command.debug;

import org.jspecify.annotations.NullMarked;
