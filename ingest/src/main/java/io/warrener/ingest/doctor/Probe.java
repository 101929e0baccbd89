package io.warrener.ingest.doctor;

import java.util.function.Consumer;

/** Checks that depend on each other, or on one host. Probes can run side by side, and may hang. */
public record Probe(String subject, Body body) {
  /** Reports each check as soon as it is made. */
  public interface Body {
    void run(Consumer<Check> report) throws InterruptedException;
  }
}
