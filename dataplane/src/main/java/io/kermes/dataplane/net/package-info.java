/**
 * Sockets: the data thread's event loop, clients' connections, and the batches in which their requests run. Touches
 * command and what lies below it.
 */
@NullMarked
package io.kermes.dataplane.net;

import org.jspecify.annotations.NullMarked;
