/**
 * Commands on keys of any type, and on whole databases.
 */
@NullMarked
package io.kermes.dataplane.command.key;

import org.jspecify.annotations.NullMarked;
