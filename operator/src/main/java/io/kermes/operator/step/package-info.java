/** Carries out one step, on the nodes or on Kubernetes. Every step may be cut short or repeated. */
@NullMarked
package io.kermes.operator.step;

import org.jspecify.annotations.NullMarked;
