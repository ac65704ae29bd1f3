/** Import: follows each primary of a source as a replica would, with a thread each, and applies that to a target. */
@NullMarked
package io.kermes.transfer.follow;

import org.jspecify.annotations.NullMarked;
