/**
 * Commands on strings as arrays of bits. Bit 0 is the top bit of the first byte.
 */
@NullMarked
package io.kermes.dataplane.command.bitmap;

import org.jspecify.annotations.NullMarked;
