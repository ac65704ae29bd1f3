/**
 * The programs' entry points: arguments, signals and exit codes. Touches only {@code config}, {@code log} and
 * {@code server}.
 */
@NullMarked
package io.kermes.dataplane.cli;

import org.jspecify.annotations.NullMarked;
