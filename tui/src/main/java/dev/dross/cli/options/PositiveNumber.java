package dev.dross.cli.options;

import picocli.CommandLine;

/** Reads a whole number of at least 1. */
public final class PositiveNumber implements CommandLine.ITypeConverter<Integer> {
  @Override
  public Integer convert(String text) {
    if (!text.matches("0*[1-9]\\d{0,8}")) {
      throw new CommandLine.TypeConversionException(
          "`" + text + "` is not a whole number of at least 1");
    }
    return Integer.valueOf(text);
  }
}
