package dev.dross.serve;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.github.victools.jsonschema.generator.CustomDefinition;
import com.github.victools.jsonschema.generator.FieldScope;
import com.github.victools.jsonschema.generator.Option;
import com.github.victools.jsonschema.generator.OptionPreset;
import com.github.victools.jsonschema.generator.SchemaGenerator;
import com.github.victools.jsonschema.generator.SchemaGeneratorConfigBuilder;
import com.github.victools.jsonschema.generator.SchemaVersion;
import dev.dross.engine.Internal;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.Json;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** JSON Schemas of records, as {@link Json} writes them. */
public final class Schemas {
  private Schemas() {}

  /** Of a document. Later versions may add fields, so others are allowed. */
  public static ObjectNode ofOutput(Class<?> type) {
    SchemaGeneratorConfigBuilder config = config();
    config
        .forFields()
        .withRequiredCheck(
            field ->
                !field.getRawMember().getAnnotatedType().isAnnotationPresent(Nullable.class)
                    && !field.getRawMember().isAnnotationPresent(JsonInclude.class));
    return new SchemaGenerator(config.build()).generateSchema(type);
  }

  /** Of a tool's arguments, each of which has the value in {@code defaults} if it is left out. */
  @Internal
  public static ObjectNode ofInput(Record defaults) {
    ObjectNode schema =
        new SchemaGenerator(
                config()
                    .with(Option.FORBIDDEN_ADDITIONAL_PROPERTIES_BY_DEFAULT)
                    .without(Option.SCHEMA_VERSION_INDICATOR)
                    .build())
            .generateSchema(defaults.getClass());
    Json.parse(Json.compact(defaults), "defaults")
        .propertyStream()
        .forEach(
            field ->
                schema
                    .withObject("/properties/" + field.getKey())
                    .set("default", field.getValue()));
    List<String> required = requiredOf(defaults);
    if (!required.isEmpty()) {
      required.forEach(schema.putArray("required")::add);
      required.forEach(name -> schema.withObject("/properties/" + name).remove("default"));
    }
    return schema;
  }

  /** The arguments that have no useful default. */
  @Internal
  public static List<String> requiredOf(Record arguments) {
    return Stream.of(arguments.getClass().getRecordComponents())
        .filter(
            part ->
                Stream.ofNullable(part.getAccessor().getAnnotation(JsonProperty.class))
                    .anyMatch(JsonProperty::required))
        .map(RecordComponent::getName)
        .toList();
  }

  private static SchemaGeneratorConfigBuilder config() {
    SchemaGeneratorConfigBuilder config =
        new SchemaGeneratorConfigBuilder(SchemaVersion.DRAFT_2020_12, OptionPreset.PLAIN_JSON)
            .with(Option.MAP_VALUES_AS_ADDITIONAL_PROPERTIES, Option.INLINE_ALL_SCHEMAS);
    config
        .forFields()
        .withPropertyNameOverrideResolver(
            field -> field.getDeclaredName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT))
        .withDescriptionResolver(Schemas::description);
    config
        .forTypesInGeneral()
        .withCustomDefinitionProvider((type, _) -> asText(type.getErasedType()));
    return config;
  }

  private static @Nullable String description(FieldScope field) {
    JsonPropertyDescription written =
        field.isFakeContainerItemScope()
            ? null
            : field.getAnnotation(JsonPropertyDescription.class);
    return written == null ? null : written.value();
  }

  private static @Nullable CustomDefinition asText(Class<?> type) {
    ObjectNode text = JsonNodeFactory.instance.objectNode().put("type", "string");
    if (type.isEnum()) {
      text.set("enum", Json.parse(Json.compact(type.getEnumConstants()), type.getName()));
    }
    return type.isEnum() || type == RepoPath.class
        ? new CustomDefinition(text, true)
        : type == JsonNode.class
            ? new CustomDefinition(JsonNodeFactory.instance.objectNode(), true)
            : null;
  }
}
