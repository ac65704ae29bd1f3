/**
 * What a feature needs in order to add itself to a server. Touches {@code admin}, {@code blocking}, and {@code command}
 * with what lies below it.
 */
@NullMarked
package io.kermes.dataplane.command.feature;

import org.jspecify.annotations.NullMarked;
