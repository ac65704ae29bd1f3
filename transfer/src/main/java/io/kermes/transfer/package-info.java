/** Backup, restore and import. It reaches servers only over RESP, and takes no more from the data plane than formats. */
@NullMarked
package io.kermes.transfer;

import org.jspecify.annotations.NullMarked;
