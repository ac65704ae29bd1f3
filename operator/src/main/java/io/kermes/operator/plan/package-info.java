/** Chooses the next step from a goal and an observation. Pure: no I/O, no clock, no memory of earlier steps. */
@NullMarked
package io.kermes.operator.plan;

import org.jspecify.annotations.NullMarked;
