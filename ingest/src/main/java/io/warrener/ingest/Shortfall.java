package io.warrener.ingest;

/** Something that a cluster does not give us, and that a watch does without. */
public enum Shortfall {
  /** The event exchange is not being consumed. */
  EVENTS,
  /** Events wait in a classic queue, which does not survive its node. */
  QUORUM_QUEUES,
  /** The management API has no figures. */
  STATISTICS,
  /** The Prometheus plugin would be used, but cannot be read on every node. */
  PROMETHEUS,
  /** No source has running totals, so there are no rates. */
  COUNTERS,
  /** The user may not list the queues of some vhost. */
  VHOSTS
}
