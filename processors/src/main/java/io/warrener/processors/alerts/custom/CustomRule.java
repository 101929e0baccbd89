package io.warrener.processors.alerts.custom;

import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Scope;
import io.warrener.processors.alerts.Verdict;
import io.warrener.processors.alerts.View;
import io.warrener.processors.words.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A rule that the user wrote.
 *
 * @param cease null to end as soon as {@code raise} no longer holds
 * @param summary the user's words, if any
 * @param link where the user has written what to do, if anywhere
 */
public record CustomRule<V extends View>(
    String name,
    Scope scope,
    Policy policy,
    Condition<V> raise,
    @Nullable Condition<V> cease,
    @Nullable String summary,
    @Nullable String link)
    implements Rule<V> {

  @Override
  public boolean standsAlone() {
    return true;
  }

  @Override
  public String runbook() {
    return link == null ? "alerts.md#your-own-rules" : link;
  }

  @Override
  public Verdict judge(V view, boolean firing) {
    if (!scope.covers(view.subject())) {
      return Verdict.FINE;
    }
    Optional<Boolean> wrong =
        firing && cease != null ? cease.holds(view).map(ceased -> !ceased) : raise.holds(view);
    return wrong
        .map(holds -> Verdict.wrongIf(holds, view, () -> finding(view)))
        .orElse(Verdict.UNKNOWN);
  }

  private Finding finding(V view) {
    Map<String, Object> evidence = new LinkedHashMap<>();
    List<String> figures = new ArrayList<>();
    raise
        .known(view)
        .forEach(
            (figure, value) -> {
              if (value instanceof Double number) {
                evidence.put(figure, Words.rounded(number));
                figures.add(figure + " is " + Words.number(number));
              } else {
                evidence.put(figure, value.toString());
              }
            });
    String what = summary == null ? name : summary.strip().replaceFirst("\\.$", "");
    return new Finding(
        "%s, in %s%s."
            .formatted(
                what,
                view.subject().describe(),
                figures.isEmpty() ? "" : ": " + String.join(", ", figures)),
        "Its condition holds: " + raise.text(),
        evidence);
  }
}
