/**
 * Atomic slot migration. The source connects to the target's client port and sends a snapshot of the slots, mixed with
 * their changes ({@code Transfer}). It then pauses them and offers them ({@code Offer}), and the target takes them in a
 * new epoch ({@code Imports}). Touches {@code state}, {@code io} and the engine.
 */
@NullMarked
package io.kermes.dataplane.cluster.migration;

import org.jspecify.annotations.NullMarked;
