package io.warrener.app.schemas;

import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.warrener.model.Message;
import io.warrener.model.OtherEvent;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out the JSON Schema of the records from their classes. */
final class RecordSchemas {

  private static final ObjectMapper JSON = new ObjectMapper();

  private RecordSchemas() {}

  static JsonNode generate() {
    ObjectNode schema =
        JSON.createObjectNode()
            .put("$schema", "https://json-schema.org/draft/2020-12/schema")
            .put("title", "A record on one of Warrener's topics")
            .put(
                "description",
                "Later versions add fields and types. ../records.md and ../events.md say what each means.");
    ArrayNode choices = schema.putArray("oneOf");
    ObjectNode definitions = schema.putObject("$defs");
    Map<String, Class<?>> named = new TreeMap<>();
    leaves(Message.class)
        .filter(type -> type != OtherEvent.class)
        .forEach(type -> named.put(type.getAnnotation(JsonTypeName.class).value(), type));
    named.forEach(
        (name, type) -> {
          ObjectNode definition = definitions.putObject(name).put("type", "object");
          definition.putArray("required").add("type");
          definition.putObject("properties").putObject("type").put("const", name);
          addComponents(type, definition);
        });
    ObjectNode other = of(OtherEvent.class);
    other
        .withObject("/properties/type")
        .putObject("not")
        .set("enum", JSON.valueToTree(named.keySet()));
    definitions.set("other", other);
    definitions
        .fieldNames()
        .forEachRemaining(name -> choices.addObject().put("$ref", "#/$defs/" + name));
    return schema;
  }

  private static Stream<Class<?>> leaves(Class<?> type) {
    return type.isSealed()
        ? Stream.of(type.getPermittedSubclasses()).flatMap(RecordSchemas::leaves).distinct()
        : Stream.of(type);
  }

  private static void addComponents(Class<?> record, ObjectNode schema) {
    for (RecordComponent component : record.getRecordComponents()) {
      schema.withObject("/properties").set(component.getName(), of(component.getGenericType()));
      if (!component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
        schema.withArray("/required").add(component.getName());
      }
    }
  }

  private static ObjectNode of(Type type) {
    ObjectNode schema = JSON.createObjectNode();
    if (type instanceof ParameterizedType generic) {
      Type[] parts = generic.getActualTypeArguments();
      if (generic.getRawType() != Map.class) {
        return schema.put("type", "array").set("items", of(parts[0]));
      }
      schema.put("type", "object").set("additionalProperties", of(parts[1]));
      return parts[0] == String.class ? schema : schema.set("propertyNames", of(parts[0]));
    }
    Class<?> plain = (Class<?>) type;
    if (plain.isEnum()) {
      return schema.set("enum", JSON.valueToTree(plain.getEnumConstants()));
    }
    if (plain.isRecord()) {
      addComponents(plain, schema.put("type", "object"));
      return schema;
    }
    return switch (plain.getSimpleName()) {
      case "Object" -> schema;
      case "String" -> schema.put("type", "string");
      case "boolean", "Boolean" -> schema.put("type", "boolean");
      case "int", "Integer", "long", "Long" -> schema.put("type", "integer");
      case "double", "Double" -> schema.put("type", "number");
      case "Instant" -> schema.put("type", "integer").put("description", "Epoch milliseconds");
      case "Duration" -> schema.put("type", "integer").put("description", "Milliseconds");
      default -> throw new AssertionError("no schema for " + plain);
    };
  }
}
