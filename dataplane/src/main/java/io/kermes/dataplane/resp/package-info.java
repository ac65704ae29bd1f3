/**
 * The Redis protocol, RESP2 and RESP3, and the text forms that travel in it: numbers and glob patterns. Touches only
 * {@code config} and {@code memory}.
 */
@NullMarked
package io.kermes.dataplane.resp;

import org.jspecify.annotations.NullMarked;
