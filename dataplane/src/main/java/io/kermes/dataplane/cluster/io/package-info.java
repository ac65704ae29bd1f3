/** The real network and disk behind the cluster's state machines. Nothing here blocks the data thread. */
@NullMarked
package io.kermes.dataplane.cluster.io;

import org.jspecify.annotations.NullMarked;
