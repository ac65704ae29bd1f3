/**
 * Commands on places: sorted sets whose scores are geohashes. Touches {@code feature}, {@code zset}, and
 * {@code command} with what lies below it.
 */
@NullMarked
package io.kermes.dataplane.command.geo;

import org.jspecify.annotations.NullMarked;
