/**
 * The append-only file's format: the manifest that lists its parts, and the commands in a part. It runs no command
 * and appends none.
 */
@NullMarked
package io.kermes.dataplane.persistence.aof;

import org.jspecify.annotations.NullMarked;
