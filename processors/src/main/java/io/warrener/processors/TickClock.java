package io.warrener.processors;

import io.warrener.processors.state.Store;
import io.warrener.processors.state.Stores;
import io.warrener.processors.state.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The time, as the ticks tell it. A tick that leaps is believed only once the next one follows on
 * from it, so one wild record moves nothing. Every partition gets the same ticks, and so believes
 * the same ones.
 */
final class TickClock {

  /**
   * What the ticks have told so far.
   *
   * @param runningSince the end of the last leap, such as the service being down
   * @param doubted the latest tick, if it leapt
   */
  record Reading(Instant now, Instant runningSince, @Nullable Instant doubted) {}

  static final Table<String, Reading> TABLE = new Table<>("clock", String.class, Reading.class);

  private static final String KEY = "reading";

  /** Ticks come every few seconds, so more than this is an outage or a broken clock. */
  private static final Duration LEAP = Duration.ofMinutes(15);

  /** Two instances' ticks may cross by this much as the duty of writing them changes hands. */
  private static final Duration OVERLAP = Duration.ofMinutes(1);

  /** Further ahead than any skewed clock or wrong time zone can put an event. */
  private static final Duration WILD = Duration.ofDays(1);

  private final Store<String, Reading> store;

  TickClock(Stores stores) {
    store = stores.open(TABLE);
  }

  /** Returns whether the tick was believed and is news. */
  boolean advance(Instant tick) {
    Reading last = store.get(KEY);
    if (last == null) {
      return set(new Reading(tick, tick, null));
    }
    if (tick.isAfter(last.now()) && !tick.isAfter(last.now().plus(LEAP))) {
      return set(new Reading(tick, last.runningSince(), null));
    }
    if (!tick.isAfter(last.now()) && tick.isAfter(last.now().minus(OVERLAP))) {
      return false;
    }
    if (last.doubted() != null && tick.isAfter(last.doubted())) {
      return set(new Reading(tick, tick, null));
    }
    return set(new Reading(last.now(), last.runningSince(), tick));
  }

  /** Empty before the first tick. */
  Optional<Instant> now() {
    return Optional.ofNullable(store.get(KEY)).map(Reading::now);
  }

  /** Whether an event claims a time that cannot have come yet. */
  boolean isWild(Instant time) {
    Reading last = store.get(KEY);
    return last != null
        && time.isAfter(last.now().plus(WILD))
        && (last.doubted() == null || time.isAfter(last.doubted().plus(WILD)));
  }

  /** How long ticks have run without a break since then. Our own absence is nobody's silence. */
  Duration watchedSince(Instant then) {
    Reading last = store.get(KEY);
    if (last == null) {
      return Duration.ZERO;
    }
    return Duration.between(
        then.isAfter(last.runningSince()) ? then : last.runningSince(), last.now());
  }

  private boolean set(Reading reading) {
    store.set(KEY, reading);
    return reading.doubted() == null;
  }
}
