/**
 * Lists.
 */
@NullMarked
package io.kermes.dataplane.type.list;

import org.jspecify.annotations.NullMarked;
