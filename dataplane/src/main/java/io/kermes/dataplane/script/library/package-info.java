/**
 * The libraries that Redis adds to Lua: cjson, cmsgpack, struct and bit. They work on Lua's stack, and never touch the
 * data. Touches only {@code memory}, {@code resp} and {@code lua}.
 */
@NullMarked
package io.kermes.dataplane.script.library;

import org.jspecify.annotations.NullMarked;
