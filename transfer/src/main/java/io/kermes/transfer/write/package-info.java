/** Writes to the servers that take a restore or an import. */
@NullMarked
package io.kermes.transfer.write;

import org.jspecify.annotations.NullMarked;
