/**
 * The programs' entry points: arguments, signals and exit codes.
 */
@NullMarked
package io.kermes.dataplane.cli;

import org.jspecify.annotations.NullMarked;
