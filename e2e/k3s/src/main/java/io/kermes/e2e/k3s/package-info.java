/** Starts k3s through Testcontainers, for scripts/providers/k3s.sh. It touches nothing else of the project. */
@NullMarked
package io.kermes.e2e.k3s;

import org.jspecify.annotations.NullMarked;
