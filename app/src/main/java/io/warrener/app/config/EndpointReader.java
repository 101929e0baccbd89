package io.warrener.app.config;

import io.warrener.sinks.notify.receivers.Endpoint;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Where a receiver takes JSON, and how we prove who we are. No fault quotes a value. */
final class EndpointReader {

  static final String LOGIN_IN_URL = "cannot hold a login; use 'user' and 'password'";

  private static final String AUTHORIZATION = "Authorization";

  private EndpointReader() {}

  /** The section's own keys, and these. */
  static Section section(Setting setting, String... own) {
    return setting.section(
        Stream.concat(
                Stream.of(own),
                Stream.of(
                    "token", "tokenFile", "user", "password", "passwordFile", "headers", "caFile"))
            .toArray(String[]::new));
  }

  static Endpoint read(Section section, URI url) {
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    section
        .get("headers")
        .entries()
        .forEach((name, value) -> add(headers, name, value.text(), value));
    String token = section.secret("token");
    if (token != null) {
      add(headers, AUTHORIZATION, "Bearer " + token.strip(), section.placeOfSecret("token"));
    }
    Login login = completeLogin(section);
    if (!login.isEmpty()) {
      byte[] pair = (login.user() + ":" + login.password()).getBytes(StandardCharsets.UTF_8);
      add(
          headers,
          AUTHORIZATION,
          "Basic " + Base64.getEncoder().encodeToString(pair),
          section.get("user"));
    }
    return new Endpoint(url, headers, TlsReader.trust(section));
  }

  /** Both parts, or neither. */
  static Login completeLogin(Section section) {
    Login login = Login.read(section);
    if ((login.user() == null) != (login.password() == null)) {
      throw section.get(login.user() == null ? "user" : "password").fault("is missing; add it");
    }
    return login;
  }

  /** From {@code url} or {@code urlFile}. */
  static URI secretUrl(Section section) {
    String url = section.secret("url");
    if (url == null) {
      throw section.get("url").fault("is missing; add it, or 'urlFile'");
    }
    return url(url.strip(), section.placeOfSecret("url"));
  }

  static URI url(String text, Setting place) {
    try {
      URI url = new URI(text);
      if (url.getRawUserInfo() != null) {
        throw place.fault(LOGIN_IN_URL);
      }
      if (url.getPort() != -1) {
        Address.port(String.valueOf(url.getPort()), 1, place);
      }
      return HttpRequest.newBuilder(url).build().uri();
    } catch (URISyntaxException | IllegalArgumentException e) {
      throw place.fault("must be an http:// or https:// URL, with no space, and no _ in the host");
    }
  }

  private static void add(Map<String, String> headers, String name, String value, Setting place) {
    if (!value.strip().matches("\\p{Print}+")) {
      throw place.fault("travels in a header, so it must be ASCII on one line");
    }
    try {
      HttpRequest.newBuilder().header(name, "any");
    } catch (IllegalArgumentException e) {
      throw place.fault("is not a header that can be set");
    }
    if (headers.put(name, value.strip()) != null) {
      throw place.fault("sets the %s header a second time; remove one".formatted(name));
    }
  }
}
