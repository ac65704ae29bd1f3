/** Commands about connections: the handshake, who may connect, and CLIENT. Touches command and what lies below it. */
@NullMarked
package io.kermes.dataplane.command.connection;

import org.jspecify.annotations.NullMarked;
