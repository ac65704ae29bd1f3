/**
 * The programs' entry points: arguments, signals and exit codes. Touches only {@code config}, {@code log},
 * {@code server} and the version in {@code command}.
 */
@NullMarked
package io.kermes.dataplane.cli;

import org.jspecify.annotations.NullMarked;
