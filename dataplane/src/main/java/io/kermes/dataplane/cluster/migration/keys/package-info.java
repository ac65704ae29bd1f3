/**
 * MIGRATE, which hands single keys to another server, in a cluster or outside one. It knows nothing of slots' owners.
 */
@NullMarked
package io.kermes.dataplane.cluster.migration.keys;

import org.jspecify.annotations.NullMarked;
