package io.warrener.model;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Maps {@code type} names to records and back, by walking the sealed hierarchy. */
final class MessageTypes {

  private static final Map<Class<?>, String> NAMES =
      records(Message.class)
          .filter(type -> type.isAnnotationPresent(JsonTypeName.class))
          .collect(
              Collectors.toUnmodifiableMap(
                  type -> type, type -> type.getAnnotation(JsonTypeName.class).value()));

  private static final Map<String, Class<? extends Message>> CLASSES =
      NAMES.keySet().stream()
          .collect(
              Collectors.toUnmodifiableMap(NAMES::get, type -> type.asSubclass(Message.class)));

  private MessageTypes() {}

  static String nameOf(Class<?> type) {
    return Objects.requireNonNull(NAMES.get(type), type.getName());
  }

  static Class<? extends Message> classOf(String name) {
    return CLASSES.getOrDefault(name, OtherEvent.class);
  }

  static List<String> namesOf(Class<?> family) {
    return records(family).filter(NAMES::containsKey).map(MessageTypes::nameOf).sorted().toList();
  }

  private static Stream<Class<?>> records(Class<?> type) {
    return type.isSealed()
        ? Arrays.stream(type.getPermittedSubclasses()).flatMap(MessageTypes::records)
        : Stream.of(type);
  }
}
