package io.warrener.ingest.doctor;

import io.warrener.ingest.Cluster;
import io.warrener.ingest.link.Lookup;
import io.warrener.ingest.link.ManagementApi;
import io.warrener.ingest.link.Refusal;
import io.warrener.ingest.link.Trouble;
import io.warrener.ingest.streams.NamedReader;
import io.warrener.ingest.streams.StreamConnections;
import io.warrener.ingest.streams.StreamSettings;
import io.warrener.model.QueueId;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Whether the lag of stream readers can be read. */
record StreamChecks(
    Cluster cluster, StreamSettings settings, Inventory inventory, Consumer<Check> report) {

  /** {@code grant} gives the command that sets the permissions of a vhost. */
  void run(ManagementApi api, String topicPrefix, UnaryOperator<String> grant) {
    plugin(api);
    String subject = cluster.name() + ": streams at " + settings.endpoint().address();
    List<QueueId> watched =
        inventory.streams().keySet().stream().filter(cluster.coverage().queues()::admits).toList();
    try (StreamConnections connections = new StreamConnections(settings.endpoint(), topicPrefix)) {
      Set<String> refused = new HashSet<>();
      for (QueueId stream : watched) {
        try {
          if (!refused.contains(stream.vhost())) {
            connections.to(stream.vhost()).storedOffset(stream.queue(), topicPrefix);
          }
        } catch (Refusal e) {
          boolean forbidden =
              e.status() == HttpURLConnection.HTTP_FORBIDDEN && refused.add(stream.vhost());
          report.accept(
              forbidden
                  ? Check.fault(
                      subject,
                      "a permission is missing: " + e.getMessage(),
                      grant.apply(stream.vhost()))
                  : Check.note(subject, Trouble.describe(e), null));
        }
      }
      if (refused.isEmpty()) {
        report.accept(Check.ok(subject, "%s stream(s) can be read".formatted(watched.size())));
        for (NamedReader reader : settings.readers()) {
          report.accept(reader(reader, watched, connections));
        }
      }
    } catch (Trouble | RuntimeException e) {
      report.accept(
          Check.fault(
              subject,
              Trouble.describe(e),
              "rabbitmq-plugins enable rabbitmq_stream && "
                  + Unreachable.LISTENERS
                  + "  # put the port of stream in streams.address"));
    }
  }

  private void plugin(ManagementApi api) {
    String subject = cluster.name() + ": plugin rabbitmq_stream_management";
    try {
      new Lookup(api).list("/api/stream/consumers");
      report.accept(Check.ok(subject, "on"));
    } catch (IOException e) {
      report.accept(
          Check.note(
              subject,
              "does not answer, so only the readers that the configuration names are followed",
              "rabbitmq-plugins enable rabbitmq_stream_management"));
    }
  }

  private Check reader(NamedReader reader, List<QueueId> watched, StreamConnections connections)
      throws Trouble {
    String subject =
        "%s: reader '%s' of '%s'".formatted(cluster.name(), reader.name(), reader.stream());
    List<QueueId> partitions =
        watched.stream()
            .filter(
                id ->
                    reader.reads(
                        id, inventory.streams().getOrDefault(id, Optional.empty()).orElse(null)))
            .toList();
    if (partitions.isEmpty()) {
      return Check.fault(
          subject,
          "no watched stream or super stream has that name in vhost '%s'".formatted(reader.vhost()),
          Shell.command("rabbitmqctl", "list_queues", "-p", reader.vhost(), "name", "type")
              + "  # then correct the name");
    }
    for (QueueId partition : partitions) {
      if (connections
          .to(reader.vhost())
          .storedOffset(partition.queue(), reader.name())
          .isPresent()) {
        return Check.ok(subject, "has a stored offset");
      }
    }
    return Check.note(
        subject,
        "has stored no offset, so it has no lag while it is offline; check its name",
        null);
  }
}
