/**
 * Keeps the data on disk and brings it back: saves, the append-only file, and loading. It reads the snapshot and the
 * change stream, and leaves all waiting for the disk to workers.
 */
@NullMarked
package io.kermes.dataplane.persistence;

import org.jspecify.annotations.NullMarked;
