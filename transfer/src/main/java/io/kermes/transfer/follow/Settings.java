package io.kermes.transfer.follow;

import io.kermes.transfer.Scratch;
import java.util.function.Consumer;

/** @param toleratesExpiry whether a key that expired on the target before its renewal came is only logged */
public record Settings(Scratch scratch, long maxValueBytes, boolean toleratesExpiry, Consumer<String> log) {}
