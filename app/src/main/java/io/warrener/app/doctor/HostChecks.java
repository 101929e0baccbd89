package io.warrener.app.doctor;

import io.warrener.app.config.Config;
import io.warrener.app.config.KafkaSettings;
import io.warrener.app.run.DataFolder;
import io.warrener.ingest.doctor.Check;
import io.warrener.ingest.doctor.Shell;
import io.warrener.processors.words.Words;
import io.warrener.topology.KafkaSurvey;
import io.warrener.topology.KafkaUnusableException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;

/** The data folder, and Kafka. */
record HostChecks(Config config, Duration timeout) {
  void run(Consumer<Check> report) throws InterruptedException {
    Path folder = config.dataDir().toAbsolutePath().normalize();
    boolean running = DataFolder.isInUse(folder);
    report.accept(dataFolder(folder, running));
    if (config.kafka().brokers() instanceof KafkaSettings.External external) {
      external(external, report);
    } else if (config.kafka().brokers() instanceof KafkaSettings.Embedded embedded) {
      report.accept(embedded(embedded.port(), running));
    }
  }

  private static Check dataFolder(Path folder, boolean running) {
    String subject = "data folder " + folder;
    Path existing = folder;
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (running) {
      return Check.ok(subject, "held by a running Warrener");
    } else if (!Files.isDirectory(existing)) {
      return Check.fault(subject, existing + " is a file", "set dataDir to a folder");
    } else if (!Files.isWritable(existing)) {
      return Check.fault(
          subject,
          existing + " cannot be written",
          Shell.command(
                  "sudo", "install", "-d", "-o", System.getProperty("user.name"), folder.toString())
              + "  # or set dataDir to another");
    }
    return Check.ok(subject, existing.equals(folder) ? "can be written" : "can be created");
  }

  private static Check embedded(int port, boolean running) {
    String subject = "embedded Kafka on port " + port;
    try {
      new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
      return Check.ok(subject, "the port is free");
    } catch (IOException taken) {
      return running
          ? Check.ok(subject, "the port is in use, as it is while Warrener runs")
          : Check.fault(
              subject,
              "the port is in use, and no Warrener runs on this data folder",
              Shell.command("ss", "-ltnp", "sport = :" + port)
                  + "  # stop that program, or change kafka.embedded.port");
    }
  }

  private void external(KafkaSettings.External kafka, Consumer<Check> report)
      throws InterruptedException {
    String subject = "Kafka at " + kafka.bootstrapServers();
    KafkaSurvey survey;
    try {
      // It gives up a little before doctor does, so that its own words are printed.
      survey =
          KafkaSurvey.of(
              kafka.bootstrapServers(),
              kafka.properties(),
              config.kafka().topics(),
              timeout.multipliedBy(3).dividedBy(4));
    } catch (KafkaUnusableException e) {
      report.accept(
          Check.fault(
              subject,
              String.valueOf(e.getMessage()),
              "correct the address, or the login and TLS settings, in the kafka section"));
      return;
    }
    report.accept(Check.ok(subject, "answers, with " + Words.count(survey.brokers(), "broker")));
    String missing = String.join(", ", survey.missingTopics());
    if (survey.cannotCreate() != null) {
      report.accept(
          Check.fault(
              "Kafka's topics",
              "%s cannot be created: %s".formatted(missing, survey.cannotCreate()),
              Shell.command(
                      "kafka-acls.sh",
                      "--bootstrap-server",
                      kafka.bootstrapServers(),
                      "--add",
                      "--allow-principal",
                      "User:NAME",
                      "--operation",
                      "All",
                      "--resource-pattern-type",
                      "prefixed",
                      "--topic",
                      config.kafka().topics().prefix() + ".")
                  + "  # or, if the brokers are too few, lower kafka.replicationFactor"));
    } else {
      report.accept(
          Check.ok(
              "Kafka's topics", missing.isEmpty() ? "all exist" : missing + " will be created"));
    }
  }
}
