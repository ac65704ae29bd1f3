/**
 * Commands about the server itself: COMMAND, CONFIG, INFO and their kin. Other packages add their fields through
 * {@code Info}. Touches {@code blocking}, and {@code command} with what lies below it.
 */
@NullMarked
package io.kermes.dataplane.command.admin;

import org.jspecify.annotations.NullMarked;
