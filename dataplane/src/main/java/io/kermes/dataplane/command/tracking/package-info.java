/**
 * Client-side caching: who may have cached which keys, and the messages that invalidate them. Touches {@code admin},
 * {@code feature}, and {@code command} with what lies below it.
 */
@NullMarked
package io.kermes.dataplane.command.tracking;

import org.jspecify.annotations.NullMarked;
