/** Commands on sorted sets. Touches {@code blocking}, {@code feature}, and {@code command} with what lies below it. */
@NullMarked
package io.kermes.dataplane.command.zset;

import org.jspecify.annotations.NullMarked;
