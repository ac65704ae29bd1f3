/**
 * Real server processes on loopback, and a raw client to talk to them, for the black-box tests and the benchmark. It
 * knows the servers only from outside.
 *
 * <p>A {@code String} here stands for bytes, one for each {@code char}, so {@code "\0\377"} is two bytes.
 */
@NullMarked
package io.kermes.e2e.harness;

import org.jspecify.annotations.NullMarked;
