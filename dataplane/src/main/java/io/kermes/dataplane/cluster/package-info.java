/**
 * Cluster mode: it joins the state machines of the packages below to the engine, routes requests by slot, and has the
 * CLUSTER commands. Touches {@code net}, {@code command}, {@code keyspace} and what lies under them.
 */
@NullMarked
package io.kermes.dataplane.cluster;

import org.jspecify.annotations.NullMarked;
