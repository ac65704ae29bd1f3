/**
 * A sentinel's sockets, file, scripts and commands, around the state machine of its protocol package.
 */
@NullMarked
package io.kermes.dataplane.sentinel;

import org.jspecify.annotations.NullMarked;
