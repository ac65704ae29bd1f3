/** A program that runs in the client pod: it writes through real clients, then checks that every write is there. */
@NullMarked
package io.kermes.e2e.workload;

import org.jspecify.annotations.NullMarked;
