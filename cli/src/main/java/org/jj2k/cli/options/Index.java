package org.jj2k.cli.options;

import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the value of {@code --index}. */
public final class Index implements ITypeConverter<Integer> {
  /** What an output lacks of an input from which one image was picked. */
  public static final String OTHERS = "any other images, by --index";

  @Override
  public Integer convert(String text) {
    try {
      int index = Integer.parseInt(text);
      if (index >= 0) {
        return index;
      }
    } catch (NumberFormatException notWhole) {
      throw new TypeConversionException("'" + text + "' is not a whole number from 0");
    }
    throw new TypeConversionException("'" + text + "' is not a whole number from 0");
  }
}
