/** What an installation's servers say of their shards. It changes nothing on them. */
@NullMarked
package io.kermes.transfer.topology;

import org.jspecify.annotations.NullMarked;
