/**
 * The server as a process of the system: detaching, the pid file, systemd and the OOM score. Touches only {@code
 * config} and {@code log}.
 */
@NullMarked
package io.kermes.dataplane.server.process;

import org.jspecify.annotations.NullMarked;
