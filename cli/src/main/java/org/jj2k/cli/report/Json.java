package org.jj2k.cli.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jj2k.formats.Difference;
import org.jspecify.annotations.Nullable;

/** A JSON object, whose fields keep their order. */
public final class Json {
  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private final Map<String, Object> fields = new LinkedHashMap<>();

  /** Returns how samples differ. Identical ones have no PSNR, since JSON has no infinity. */
  public static Json of(Difference difference) {
    boolean identical = difference.peakError() == 0;
    return new Json()
        .put("identical", identical)
        .put("peakError", difference.peakError())
        .put("mse", Math.min(Double.MAX_VALUE, difference.meanSquaredError()))
        .put("psnr", identical ? null : Math.max(-Double.MAX_VALUE, difference.psnr()));
  }

  /** Adds a string, number, boolean, list or object, unless it is null. */
  public Json put(String key, @Nullable Object value) {
    if (value != null) {
      fields.put(key, value);
    }
    return this;
  }

  /** Prints it in ASCII and on one line, so that the results of many files can be streamed. */
  public void print(PrintWriter out) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(this, json);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    out.println(text.toString().replace("\u007F", "\\u007F"));
  }

  private static void write(Object value, JsonGenerator json) throws IOException {
    if (value instanceof Json object) {
      json.writeStartObject();
      for (Map.Entry<String, Object> entry : object.fields.entrySet()) {
        json.writeFieldName(entry.getKey());
        write(entry.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object element : list) {
        write(element, json);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }
}
