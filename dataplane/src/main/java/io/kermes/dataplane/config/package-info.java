/**
 * Settings: their definitions, their current values, and the reader of {@code redis.conf} and the command line. Text
 * here is bytes, one to a char (see {@code ByteText}). Touches nothing else of Kermes.
 */
@NullMarked
package io.kermes.dataplane.config;

import org.jspecify.annotations.NullMarked;
