package io.warrener.sinks.notify;

import io.warrener.model.Alert;
import io.warrener.model.Severity;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The content of one message.
 *
 * @param notices the news, worst first; none when it only repeats what is firing
 * @param firing every open incident that the receiver has heard of, or is about to
 * @param remaining how many more notices wait for later messages
 * @param test true when somebody is only trying the receiver
 */
public record Digest(
    Instant time, List<Notice> notices, List<Alert> firing, int remaining, boolean test) {

  /** A made-up alert, which says that it is one. */
  public static Digest trial(Instant now) {
    var alert =
        new Alert(
            now,
            "test-" + now.toEpochMilli(),
            "TestNotification",
            Alert.State.FIRING,
            Severity.INFO,
            "test",
            null,
            null,
            null,
            null,
            now,
            "This is a test message from Warrener. Nothing is wrong.",
            "Somebody ran 'warrener notify-test'.",
            "notifications.md#trying-a-receiver",
            Map.of());
    return new Digest(now, List.of(new Notice.Incident(alert)), List.of(alert), 0, true);
  }

  /** The starts and ends among its notices. */
  public Stream<Alert> alerts() {
    return notices.stream()
        .flatMap(
            notice -> notice instanceof Notice.Incident about ? Stream.of(about.alert()) : null);
  }
}
