package io.warrener.model;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.databind.SerializerProvider;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Writes the fields of a JSON object, and leaves out those that are null. */
final class Fields {

  /** Figures are rounded to this many decimals, and so need no search for their shortest form. */
  private static final int DECIMALS = 4;

  private static final double SCALE = Math.pow(10, DECIMALS);

  // Outside these, Java writes a number with an exponent.
  private static final double SMALLEST_PLAIN = 1e-3;
  private static final double LARGEST_PLAIN = 1e7;

  private final JsonGenerator out;
  private final SerializerProvider others;
  private final char[] digits = new char[16];

  Fields(JsonGenerator out, SerializerProvider others) {
    this.out = out;
    this.others = others;
  }

  void text(SerializableString name, String value) throws IOException {
    out.writeFieldName(name);
    out.writeString(value);
  }

  void whole(SerializableString name, @Nullable Number value) throws IOException {
    if (value != null) {
      out.writeFieldName(name);
      out.writeNumber(value.longValue());
    }
  }

  void flag(SerializableString name, @Nullable Boolean value) throws IOException {
    if (value != null) {
      out.writeFieldName(name);
      out.writeBoolean(value);
    }
  }

  void any(SerializableString name, @Nullable Object value) throws IOException {
    if (value != null) {
      out.writeFieldName(name);
      others.defaultSerializeValue(value, out);
    }
  }

  void decimal(SerializableString name, @Nullable Double value) throws IOException {
    if (value == null) {
      return;
    }
    out.writeFieldName(name);
    double size = Math.abs(value);
    double scaled = Math.rint(size * SCALE);
    boolean plain = value.equals(0.0) || (size >= SMALLEST_PLAIN && size < LARGEST_PLAIN);
    if (plain && scaled / SCALE == size) {
      writeScaled((long) scaled, value < 0);
    } else {
      out.writeNumber(value);
    }
  }

  private void writeScaled(long scaled, boolean negative) throws IOException {
    int point = digits.length - DECIMALS - 1;
    int start = digits.length;
    for (long rest = scaled; rest > 0 || start >= point; ) {
      if (--start == point) {
        digits[start] = '.';
      } else {
        digits[start] = (char) ('0' + rest % 10);
        rest /= 10;
      }
    }
    if (negative) {
      digits[--start] = '-';
    }
    int end = digits.length;
    while (end > point + 2 && digits[end - 1] == '0') {
      end--;
    }
    out.writeNumber(digits, start, end - start);
  }
}
