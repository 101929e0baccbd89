package io.warrener.ingest.tap;

import java.util.Map;

/** A binding from a user's exchange to ours, which copies one of the user's own. */
record Listening(String exchange, String routingKey, Map<String, Object> arguments) {}
