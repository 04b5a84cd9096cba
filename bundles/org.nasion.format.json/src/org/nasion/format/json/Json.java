package org.nasion.format.json;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.text.TextFile;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/**
 * A JSON value: the text of a string or number, the items of an array, or the fields of an object.
 */
public record Json(String text, List<Json> items, Map<String, Json> fields) {
  private static final long LIMIT_BYTES = 16L << 20;
  private static final Json ABSENT = new Json("", List.of(), Map.of());

  /** Reads a small file in any usual encoding. */
  public static Json read(Path file) {
    try {
      return valueOf(TextFile.read(file, LIMIT_BYTES));
    } catch (JacksonException e) {
      throw InputException.inFile(
          file,
          e.getLocation() == null ? 1 : e.getLocation().getLineNr(),
          "this is not valid JSON; correct it, or copy it again from its source");
    }
  }

  /** None if the text is not JSON. */
  public static Optional<Json> parse(String text) {
    try {
      return Optional.of(valueOf(text));
    } catch (JacksonException invalid) {
      return Optional.empty();
    }
  }

  /** An empty value if there is no such field. */
  public Json field(String name) {
    return fields.getOrDefault(name, ABSENT);
  }

  /** NaN unless it is a number. */
  public double number() {
    return Numbers.parse(text);
  }

  private static Json valueOf(String text) {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();
    try (JsonParser parser = factory.createParser(ObjectReadContext.empty(), text)) {
      return parser.nextToken() == null ? ABSENT : value(parser);
    }
  }

  private static Json value(JsonParser parser) {
    List<Json> items = new ArrayList<>();
    Map<String, Json> fields = new LinkedHashMap<>();
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(parser));
      }
    } else if (parser.currentToken() == JsonToken.START_OBJECT) {
      for (String name = parser.nextName(); name != null; name = parser.nextName()) {
        parser.nextToken();
        fields.put(name, value(parser));
      }
    } else {
      return parser.currentToken() == JsonToken.VALUE_NULL
          ? ABSENT
          : new Json(parser.getString(), List.of(), Map.of());
    }
    return new Json("", items, fields);
  }
}
