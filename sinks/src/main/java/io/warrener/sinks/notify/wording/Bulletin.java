package io.warrener.sinks.notify.wording;

import io.warrener.model.Alert;
import io.warrener.sinks.notify.Digest;
import io.warrener.sinks.notify.Notice;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A digest in words.
 *
 * @param items the worst
 * @param leftOut a sentence that counts the others, if there are any
 */
public record Bulletin(String title, List<Item> items, @Nullable String leftOut) {

  /** Of a digest that has news, showing no more than so many items. */
  public static Bulletin of(Digest digest, Manual manual, int mostItems) {
    Set<String> started = ids(digest, Alert.State.FIRING);
    Set<String> ended = ids(digest, Alert.State.RESOLVED);
    // Nobody should be woken for an incident that the same message says is over.
    List<Notice> news =
        digest.notices().stream()
            .filter(
                notice ->
                    !(notice instanceof Notice.Incident incident
                        && incident.isStart()
                        && ended.contains(incident.alert().id())))
            .toList();
    List<Item> items =
        news.stream().limit(mostItems).map(notice -> item(notice, started, manual)).toList();
    List<Notice> rest = news.subList(items.size(), news.size());
    return new Bulletin(
        news.size() == 1 ? items.get(0).heading() : "Warrener: " + census(news),
        items,
        rest.isEmpty() ? null : "And %s more: %s.".formatted(rest.size(), census(rest)));
  }

  private static Item item(Notice notice, Set<String> started, Manual manual) {
    if (!(notice instanceof Notice.Incident incident)) {
      return Item.of((Notice.ScalingChange) notice);
    }
    Alert alert = incident.alert();
    if (incident.isStart()) {
      return Item.start(alert, manual);
    }
    return started.contains(alert.id()) ? Item.startAndEnd(alert, manual) : Item.end(alert);
  }

  private static Set<String> ids(Digest digest, Alert.State state) {
    return digest
        .alerts()
        .filter(alert -> alert.state() == state)
        .map(Alert::id)
        .collect(Collectors.toSet());
  }

  /** Such as {@code 2 critical, 40 warning, 3 resolved}. */
  private static String census(List<Notice> notices) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    notices.forEach(notice -> counts.merge(kind(notice), 1, Integer::sum));
    return counts.entrySet().stream()
        .map(count -> count.getValue() + " " + count.getKey())
        .collect(Collectors.joining(", "));
  }

  private static String kind(Notice notice) {
    if (notice instanceof Notice.Incident incident) {
      return incident.isStart() ? incident.alert().severity().label() : "resolved";
    }
    return "scaling";
  }
}
