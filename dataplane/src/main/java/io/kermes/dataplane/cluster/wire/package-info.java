/**
 * The messages of the cluster bus, and their bytes in Redis 7's format. Touches only {@code memory} and the values of
 * {@code state}.
 */
@NullMarked
package io.kermes.dataplane.cluster.wire;

import org.jspecify.annotations.NullMarked;
