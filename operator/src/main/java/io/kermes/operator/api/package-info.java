/** The custom resources, from which {@code crds/} is generated. Touches no other package. */
@NullMarked
package io.kermes.operator.api;

import org.jspecify.annotations.NullMarked;
