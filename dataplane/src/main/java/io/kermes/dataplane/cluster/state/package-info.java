/**
 * What a node knows of its cluster (nodes, slots, epochs) and the text of {@code nodes.conf}. It does no I/O, and
 * belongs to one thread. Touches only {@code memory}.
 */
@NullMarked
package io.kermes.dataplane.cluster.state;

import org.jspecify.annotations.NullMarked;
