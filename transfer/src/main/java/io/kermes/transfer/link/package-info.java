/** Blocking connections to servers. A string that goes over one holds one byte in each char. */
@NullMarked
package io.kermes.transfer.link;

import org.jspecify.annotations.NullMarked;
