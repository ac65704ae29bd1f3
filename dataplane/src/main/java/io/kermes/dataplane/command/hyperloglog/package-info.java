/**
 * Commands on HyperLogLogs.
 */
@NullMarked
package io.kermes.dataplane.command.hyperloglog;

import org.jspecify.annotations.NullMarked;
