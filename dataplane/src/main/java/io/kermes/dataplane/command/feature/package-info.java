/**
 * What a feature needs in order to add itself to a server.
 */
@NullMarked
package io.kermes.dataplane.command.feature;

import org.jspecify.annotations.NullMarked;
