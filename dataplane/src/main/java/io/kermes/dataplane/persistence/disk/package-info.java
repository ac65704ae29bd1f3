/**
 * Files, behind an interface that a test can replace, and the threads that wait for them so that the data thread
 * never does.
 */
@NullMarked
package io.kermes.dataplane.persistence.disk;

import org.jspecify.annotations.NullMarked;
