/** Where backups are kept. It knows nothing of what is in them. */
@NullMarked
package io.kermes.transfer.store;

import org.jspecify.annotations.NullMarked;
