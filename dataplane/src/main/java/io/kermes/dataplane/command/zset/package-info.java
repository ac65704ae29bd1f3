/**
 * Commands on sorted sets.
 */
@NullMarked
package io.kermes.dataplane.command.zset;

import org.jspecify.annotations.NullMarked;
