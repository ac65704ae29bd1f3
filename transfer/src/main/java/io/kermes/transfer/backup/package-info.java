/** Makes, keeps and restores backups: a folder with an RDB file for each shard, and a manifest. */
@NullMarked
package io.kermes.transfer.backup;

import org.jspecify.annotations.NullMarked;
