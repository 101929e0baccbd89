package io.warrener.processors.alerts.cluster;

import io.warrener.model.Severity;
import io.warrener.model.Window;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.LimitedRule;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Verdict;
import io.warrener.processors.words.Words;
import java.time.Duration;

/** Logins keep failing. */
record AuthenticationFailures(double perMinute, double inFiveMinutes)
    implements ClusterRule, LimitedRule<ClusterView> {

  /** A client that retries less and less often is still the same incident. */
  private static final Policy POLICY =
      new Policy(Severity.WARNING, Duration.ZERO, Duration.ofMinutes(4));

  private static final String KIND = "user.authentication.failure";

  /** More than a person mistyping a password, and fewer than a client that retries every 30 s. */
  AuthenticationFailures() {
    this(5, 8);
  }

  @Override
  public Policy policy() {
    return POLICY;
  }

  @Override
  public Unit unit() {
    return Unit.COUNT;
  }

  /** The limit is failures in a minute. */
  @Override
  public Rule<ClusterView> withLimit(double limit) {
    return new AuthenticationFailures(limit, 5 * limit);
  }

  /** Each failed login opens and closes a connection, and is one that a client does not have. */
  @Override
  public boolean explains(Rule<?> later) {
    return later instanceof ConnectionChurn || later instanceof ConnectionDrop;
  }

  @Override
  public Verdict judge(ClusterView cluster, boolean firing) {
    double minute = cluster.events().count(KIND, Window.ONE_MINUTE.length(), cluster.now());
    double five = cluster.events().count(KIND, Window.FIVE_MINUTES.length(), cluster.now());
    boolean goesOn = minute > perMinute / 10;
    return Verdict.wrongIf(
        goesOn && (firing || minute >= perMinute || five >= inFiveMinutes),
        cluster,
        () ->
            new Finding(
                    "Logins to the cluster '%s' keep failing: %s in the last five minutes."
                        .formatted(cluster.name(), Words.number((double) Math.round(five))),
                    "A client has an old or wrong password, or somebody is guessing. The broker's log names the user and address.")
                .with("failuresInOneMinute", Math.round(minute))
                .with("failuresInFiveMinutes", Math.round(five)));
  }
}
