/**
 * Commands on strings.
 */
@NullMarked
package io.kermes.dataplane.command.string;

import org.jspecify.annotations.NullMarked;
