/**
 * The benchmark: one load generator drives each server in turn, and the report gives ratios. It reaches the servers
 * only through the harness, their sockets and {@code /proc}. {@code docs/benchmarks.md} gives the method.
 */
@NullMarked
package io.kermes.e2e.bench;

import org.jspecify.annotations.NullMarked;
