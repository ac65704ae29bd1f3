/**
 * The chaos test: clients record what they see of a cluster under faults and resharding, and the record is checked. It
 * reaches the servers only through the harness, their files and their network. {@code docs/testing.md} gives the method.
 */
@NullMarked
package io.kermes.e2e.chaos;

import org.jspecify.annotations.NullMarked;
