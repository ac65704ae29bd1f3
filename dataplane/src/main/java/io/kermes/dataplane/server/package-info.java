/**
 * Builds a server from its parts, and starts and stops it. May touch every package but cli.
 */
@NullMarked
package io.kermes.dataplane.server;

import org.jspecify.annotations.NullMarked;
