/**
 * The databases: keys, expiry, the snapshot cut and the change stream. May hold raw addresses, and shows none to the
 * packages above it. Touches type and what lies below it. Everything here runs on the data thread.
 */
@NullMarked
package io.kermes.dataplane.keyspace;

import org.jspecify.annotations.NullMarked;
