/**
 * The real network and disk behind the cluster's state machines. Nothing here blocks the data thread. Touches only
 * {@code bus}, {@code state}, {@code wire}, {@code config}, {@code log} and {@code net}.
 */
@NullMarked
package io.kermes.dataplane.cluster.io;

import org.jspecify.annotations.NullMarked;
