/**
 * Commands that wait for a key: who waits for what, and in which order they are served. Touches {@code command} with
 * what lies below it.
 */
@NullMarked
package io.kermes.dataplane.command.blocking;

import org.jspecify.annotations.NullMarked;
