/**
 * From the {@code tls-*} settings, through the files that they name, to the contexts that connections are made from.
 * It knows no socket. Touches only {@code config}.
 */
@NullMarked
package io.kermes.dataplane.net.tls;

import org.jspecify.annotations.NullMarked;
