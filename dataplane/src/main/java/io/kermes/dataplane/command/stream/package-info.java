/**
 * The commands on streams and their consumer groups.
 */
@NullMarked
package io.kermes.dataplane.command.stream;

import org.jspecify.annotations.NullMarked;
