/** The server's log, in Redis's line format, written by a thread of its own. Touches only {@code config}. */
@NullMarked
package io.kermes.dataplane.log;

import org.jspecify.annotations.NullMarked;
