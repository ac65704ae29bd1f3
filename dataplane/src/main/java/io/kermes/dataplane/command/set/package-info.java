/**
 * Commands on sets.
 */
@NullMarked
package io.kermes.dataplane.command.set;

import org.jspecify.annotations.NullMarked;
