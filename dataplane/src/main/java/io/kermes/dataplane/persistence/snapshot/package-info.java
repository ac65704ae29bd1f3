/**
 * Turns a snapshot into a paced stream of bytes, for a file or for a replica.
 */
@NullMarked
package io.kermes.dataplane.persistence.snapshot;

import org.jspecify.annotations.NullMarked;
