package pell.internal.cli;

import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One JSON object. Its strings are our own numerals and labels, which need no escapes. */
final class JsonLine {
  private final StringJoiner fields = new StringJoiner(",", "{", "}");

  JsonLine string(String name, Object value) {
    return bare(name, "\"" + value + "\"");
  }

  /** Adds a number, a boolean, an object or null. */
  JsonLine bare(String name, @Nullable Object value) {
    fields.add("\"" + name + "\":" + value);
    return this;
  }

  JsonLine array(String name, List<JsonLine> items) {
    return bare(
        name, "[" + String.join(",", items.stream().map(JsonLine::toString).toList()) + "]");
  }

  @Override
  public String toString() {
    return fields.toString();
  }
}
