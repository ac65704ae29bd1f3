/**
 * Commands on hashes.
 */
@NullMarked
package io.kermes.dataplane.command.hash;

import org.jspecify.annotations.NullMarked;
