/**
 * The HTTP port on which probes ask whether the process lives and is ready, and Prometheus reads the fields of
 * INFO as metrics. It counts nothing itself. Touches net and what lies below it.
 */
@NullMarked
package io.kermes.dataplane.health;

import org.jspecify.annotations.NullMarked;
