/**
 * Commands that wait for a key: who waits for what, and in which order they are served.
 */
@NullMarked
package io.kermes.dataplane.command.blocking;

import org.jspecify.annotations.NullMarked;
