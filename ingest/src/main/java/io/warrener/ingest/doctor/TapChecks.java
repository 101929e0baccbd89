package io.warrener.ingest.doctor;

import com.google.common.collect.Sets;
import io.warrener.ingest.Cluster;
import io.warrener.ingest.link.ManagementApi;
import io.warrener.ingest.link.Trouble;
import io.warrener.ingest.tap.TapPlan;
import io.warrener.ingest.tap.TapQueue;
import io.warrener.ingest.tap.TapSettings;
import io.warrener.model.QueueId;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Which queues the dead-letter tap can count.
 *
 * @param needs gives the permissions of a vhost, to which the tap's are added
 */
record TapChecks(
    Cluster cluster,
    ManagementApi api,
    TapQueue own,
    Function<String, Permissions> needs,
    Consumer<Check> report) {
  /** Untappable queues that are named in a vhost. A broker may have thousands alike. */
  private static final int MOST_NAMED = 20;

  void run(TapSettings tap, Inventory inventory) {
    for (String absent : Sets.difference(tap.vhosts(), inventory.vhosts())) {
      report.accept(
          Check.fault(
              tapIn(absent),
              "there is no such vhost",
              "rabbitmqctl list_vhosts  # then correct deadLetterTap.vhosts"));
    }
    inventory.deadLettering().stream()
        .filter(tap::covers)
        .filter(cluster.coverage().queues()::admitsSomeIn)
        .forEach(this::planTap);
  }

  private void planTap(String vhost) {
    TapPlan plan;
    try {
      plan =
          TapPlan.of(
              api,
              vhost,
              queue ->
                  cluster.coverage().queues().admits(new QueueId(cluster.name(), vhost, queue)));
    } catch (IOException e) {
      report.accept(
          Check.fault(
              tapIn(vhost),
              "the routes cannot be read: " + Trouble.describe(e),
              Shell.command(
                  "rabbitmqctl", "list_user_permissions", "--", cluster.management().user())));
      return;
    }
    if (plan.tappedCount() + plan.refused().size() == 0) {
      return;
    }
    Permissions needed = needs.apply(vhost);
    needed.own(own.name());
    needed.write(own.nowhere());
    plan.exchanges().forEach(needed::read);
    report.accept(
        Check.ok(
            tapIn(vhost),
            "%s of %s queue(s) with a dead-letter exchange can be tapped"
                .formatted(plan.tappedCount(), plan.tappedCount() + plan.refused().size())));
    plan.refused().entrySet().stream()
        .limit(MOST_NAMED)
        .forEach(
            queue ->
                report.accept(
                    Check.note(
                        tapIn(vhost),
                        "the rate of '%s' stays inferred: %s"
                            .formatted(queue.getKey(), queue.getValue()),
                        null)));
  }

  private String tapIn(String vhost) {
    return "%s: dead-letter tap in vhost '%s'".formatted(cluster.name(), vhost);
  }
}
