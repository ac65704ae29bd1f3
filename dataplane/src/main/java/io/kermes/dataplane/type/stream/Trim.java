package io.kermes.dataplane.type.stream;

/**
 * Which of the oldest entries go: those beyond a length, and those before an id.
 *
 * @param wholeChunks whether to stop at the first chunk of which some entry must stay
 * @param limit stops it before a chunk that could take the number removed past this
 */
public record Trim(long maxLength, StreamId minId, boolean wholeChunks, long limit) {}
