/** Programs that run in the client pod: they write through real clients, and check that every write is there. */
@NullMarked
package io.kermes.e2e.workload;

import org.jspecify.annotations.NullMarked;
