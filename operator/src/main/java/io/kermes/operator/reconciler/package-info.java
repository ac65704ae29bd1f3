/** One reconciler a kind, which observes, plans, takes a step and reports. Nothing depends on it. */
@NullMarked
package io.kermes.operator.reconciler;

import org.jspecify.annotations.NullMarked;
