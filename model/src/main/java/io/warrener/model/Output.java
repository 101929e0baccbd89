package io.warrener.model;

/** Something that Warrener concluded. */
public sealed interface Output extends Message permits Signal, Recommendation, Alert {}
