package io.warrener.app.config;

import io.warrener.ingest.Coverage;
import io.warrener.ingest.Endpoint;
import io.warrener.ingest.QueueFilter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys of a cluster that say which queues and nodes are watched, and by what means. */
final class CoverageReader {

  private static final List<String> SOURCES =
      Stream.of(Coverage.Source.values())
          .map(source -> source.name().toLowerCase(Locale.ROOT))
          .toList();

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
    return Coverage.Source.valueOf(setting.oneOf("source", SOURCES).toUpperCase(Locale.ROOT));
  }

  private static List<QueueFilter.Match> matches(Setting list) {
    return list.items().stream().map(CoverageReader::match).toList();
  }

  /** A pattern for a queue's name, or a section with that, one for its vhost, or both. */
  private static QueueFilter.Match match(Setting item) {
    if (!item.isSection()) {
      return new QueueFilter.Match(null, ScopeReader.pattern(item));
    }
    Section match = item.section("vhost", "queue");
    if (!match.get("vhost").isGiven() && !match.get("queue").isGiven()) {
      throw item.fault("would match every queue; add 'vhost' or 'queue'");
    }
    return new QueueFilter.Match(
        match.get("vhost").orNull(ScopeReader::pattern),
        match.get("queue").orNull(ScopeReader::pattern));
  }
}
