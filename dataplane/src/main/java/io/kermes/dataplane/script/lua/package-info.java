/**
 * Lua 5.1's C API, made safe to use from Java. It knows nothing of Redis, and is the only package above the storage
 * that holds addresses: those of the interpreter. Touches only {@code log} and {@code memory}.
 */
@NullMarked
package io.kermes.dataplane.script.lua;

import org.jspecify.annotations.NullMarked;
