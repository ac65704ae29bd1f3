/**
 * Commands on strings as arrays of bits. Bit 0 is the top bit of the first byte. Touches {@code feature},
 * {@code string}, and {@code command} with what lies below it.
 */
@NullMarked
package io.kermes.dataplane.command.bitmap;

import org.jspecify.annotations.NullMarked;
