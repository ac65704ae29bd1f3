/**
 * MULTI, EXEC and WATCH.
 */
@NullMarked
package io.kermes.dataplane.command.transaction;

import org.jspecify.annotations.NullMarked;
