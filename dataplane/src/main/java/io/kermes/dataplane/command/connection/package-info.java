/**
 * Commands about connections: the handshake, who may connect, and CLIENT. Touches {@code acl}, {@code blocking},
 * {@code feature}, and {@code command} with what lies below it.
 */
@NullMarked
package io.kermes.dataplane.command.connection;

import org.jspecify.annotations.NullMarked;
