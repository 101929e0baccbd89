package io.warrener.ingest.doctor;

import org.jspecify.annotations.Nullable;

/**
 * One thing that was looked at, and what was found.
 *
 * @param remedy what mends it: a command for a shell, or a setting to change
 */
public record Check(Status status, String subject, String finding, @Nullable String remedy) {
  /** How it turned out. */
  public enum Status {
    OK,
    /** Warrener works, without some optional part. */
    NOTE,
    FAULT
  }

  public static Check ok(String subject, String finding) {
    return new Check(Status.OK, subject, finding, null);
  }

  public static Check note(String subject, String finding, @Nullable String remedy) {
    return new Check(Status.NOTE, subject, finding, remedy);
  }

  public static Check fault(String subject, String cause, String remedy) {
    return new Check(Status.FAULT, subject, cause, remedy);
  }
}
