package org.jj2k.cli.options;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a positive amount, such as {@code 5000}, {@code 500M} or {@code 1.5GiB}. */
public final class Size implements ITypeConverter<Long> {
  @Override
  public Long convert(String text) {
    Matcher size =
        Pattern.compile("(\\d+(?:\\.\\d+)?) ?(?:([KMGT])I?)?B?")
            .matcher(text.toUpperCase(Locale.ROOT));
    if (size.matches()) {
      int shift = size.group(2) == null ? 0 : 10 * (1 + "KMGT".indexOf(size.group(2)));
      BigDecimal bytes = new BigDecimal(size.group(1)).multiply(BigDecimal.valueOf(1L << shift));
      if (bytes.compareTo(BigDecimal.ONE) >= 0) {
        return bytes.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue();
      }
    }
    throw new TypeConversionException("'" + text + "' is not a size such as 500M or 2G");
  }
}
