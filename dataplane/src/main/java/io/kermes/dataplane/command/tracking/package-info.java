/**
 * Client-side caching: who may have cached which keys, and the messages that invalidate them.
 */
@NullMarked
package io.kermes.dataplane.command.tracking;

import org.jspecify.annotations.NullMarked;
