/**
 * Primaries and replicas over Redis's own protocol: the sockets, snapshots and commands around the state machines of
 * its protocol package.
 */
@NullMarked
package io.kermes.dataplane.replication;

import org.jspecify.annotations.NullMarked;
