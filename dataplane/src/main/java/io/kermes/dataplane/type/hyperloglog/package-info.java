/**
 * HyperLogLogs: strings in Redis's format, which estimate how many distinct elements they were given. Touches only
 * {@code memory}.
 */
@NullMarked
package io.kermes.dataplane.type.hyperloglog;

import org.jspecify.annotations.NullMarked;
