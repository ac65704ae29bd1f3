/**
 * Commands on places: sorted sets whose scores are geohashes.
 */
@NullMarked
package io.kermes.dataplane.command.geo;

import org.jspecify.annotations.NullMarked;
