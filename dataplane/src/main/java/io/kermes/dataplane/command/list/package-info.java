/**
 * Commands on lists.
 */
@NullMarked
package io.kermes.dataplane.command.list;

import org.jspecify.annotations.NullMarked;
