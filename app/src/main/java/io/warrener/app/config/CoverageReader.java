package io.warrener.app.config;

import io.warrener.ingest.Coverage;
import io.warrener.ingest.Endpoint;
import io.warrener.ingest.QueueFilter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keys of a cluster that say which queues and nodes are watched, and by what means. */
final class CoverageReader {

  private CoverageReader() {}

  static Coverage read(Section cluster, @Nullable Endpoint prometheus) {
    Setting choice = cluster.get("source");
    Coverage.Source source = choice.or(Coverage.DEFAULT.source(), CoverageReader::source);
    boolean discovery = cluster.get("discovery").or(Coverage.DEFAULT.discovery(), Setting::flag);
    if (source == Coverage.Source.PROMETHEUS && !discovery && prometheus == null) {
      throw choice.fault("with 'discovery: false', list the plugin's addresses under 'prometheus'");
    }
    Section queues = cluster.get("queues").section("include", "exclude", "includeExclusive");
    var filter =
        new QueueFilter(
            matches(queues.get("include")),
            matches(queues.get("exclude")),
            queues.get("includeExclusive").or(QueueFilter.DEFAULT.exclusive(), Setting::flag));
    return new Coverage(filter, discovery, source, prometheus);
  }

  private static Coverage.Source source(Setting setting) {
    return setting.constant("source", List.of(Coverage.Source.values()));
  }

  private static List<QueueFilter.Match> matches(Setting list) {
    return list.items().stream().map(CoverageReader::match).toList();
  }

  /** A pattern for a queue's name, or a section with that, one for its vhost, or both. */
  private static QueueFilter.Match match(Setting item) {
    if (!item.isSection()) {
      return new QueueFilter.Match(null, item.pattern());
    }
    Section match = item.section("vhost", "queue");
    if (!match.get("vhost").isGiven() && !match.get("queue").isGiven()) {
      throw item.fault("would match every queue; add 'vhost' or 'queue'");
    }
    return new QueueFilter.Match(
        match.get("vhost").orNull(Setting::pattern), match.get("queue").orNull(Setting::pattern));
  }
}
