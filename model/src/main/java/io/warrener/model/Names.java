package io.warrener.model;

import org.jspecify.annotations.Nullable;

/** Refuses names that no broker could have given. They become keys, labels and stored state. */
final class Names {

  /** AMQP allows 255 bytes. Other protocols make queues with longer names. */
  static final int LONGEST = 1024;

  /** For what is repeated in every record or count, such as a cluster's name. */
  static final int LONGEST_SHORT = 255;

  private Names() {}

  static void check(String field, @Nullable String name, int longest) {
    if (name == null) {
      return;
    }
    if (name.length() > longest) {
      throw new IllegalArgumentException(
          "'%s' is longer than %s characters".formatted(field, longest));
    }
    for (int i = 0; i < name.length(); i += Character.charCount(name.codePointAt(i))) {
      if (Character.getType(name.codePointAt(i)) == Character.SURROGATE) {
        throw new IllegalArgumentException("'%s' is not valid Unicode".formatted(field));
      }
    }
  }

  /** All that Warrener keeps of an event. */
  static void check(Event event) {
    check("type", event.type(), LONGEST_SHORT);
    check("cluster", event.cluster(), LONGEST_SHORT);
    if (event instanceof QueueEvent about) {
      check("vhost", about.vhost(), LONGEST);
      check("queue", about.queue(), LONGEST);
    }
    if (event instanceof QueueSample sample) {
      check("deadLetterExchange", sample.deadLetterExchange(), LONGEST);
      check("node", sample.node(), LONGEST_SHORT);
      check("unavailable", sample.unavailable(), LONGEST_SHORT);
    } else if (event instanceof NodeSample sample) {
      check("node", sample.node(), LONGEST_SHORT);
      check("version", sample.version(), LONGEST_SHORT);
      check("partitions", String.valueOf(sample.partitions()), LONGEST);
    } else if (event instanceof ClusterSample sample) {
      check("version", sample.version(), LONGEST_SHORT);
    } else if (event instanceof StreamLag lag) {
      check("reader", lag.reader(), LONGEST_SHORT);
      check("superStream", lag.superStream(), LONGEST_SHORT);
    }
  }
}
