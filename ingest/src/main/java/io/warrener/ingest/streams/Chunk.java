package io.warrener.ingest.streams;

/** Messages that a stream stored together: from the offset {@code first}, up to {@code end}. */
record Chunk(long first, long end) {}
