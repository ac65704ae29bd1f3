/**
 * The RDB format, in which files, full syncs and DUMP payloads carry data. It opens no file and starts no save.
 */
@NullMarked
package io.kermes.dataplane.persistence.rdb;

import org.jspecify.annotations.NullMarked;
