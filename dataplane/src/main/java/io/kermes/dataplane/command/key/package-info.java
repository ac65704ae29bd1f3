/**
 * Commands on keys of any type, and on whole databases. Touches {@code feature}, and {@code command} with what lies
 * below it.
 */
@NullMarked
package io.kermes.dataplane.command.key;

import org.jspecify.annotations.NullMarked;
