/** Turns a resource into Kubernetes objects. Pure: it reads {@code api} and does no I/O. */
@NullMarked
package io.kermes.operator.manifest;

import org.jspecify.annotations.NullMarked;
