package io.warrener.app.config;

/** The configuration is wrong. The message has the file, the line, the key and the likely fix. */
public final class ConfigException extends RuntimeException {

  /** It takes no cause, because a parser's own message may quote a secret. */
  ConfigException(String place, String problem) {
    super(place + ": " + problem);
  }
}
