package io.kermes.dataplane.config;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where the settings were read from at start, besides the command line.
 *
 * @param file absolute
 * @param standardInput as {@link ByteText}, if it was read
 */
public record ConfigSource(@Nullable Path file, @Nullable String standardInput) {}
