/**
 * The command table, and the dispatcher that runs a client's request against it. Each sub-package holds families of
 * commands. Sees data through the keyspace's handles, never by address, and knows nothing of sockets.
 */
@NullMarked
package io.kermes.dataplane.command;

import org.jspecify.annotations.NullMarked;
