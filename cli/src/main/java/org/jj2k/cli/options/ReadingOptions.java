package org.jj2k.cli.options;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jj2k.cli.files.Input;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.io.HttpRandomAccessIO;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that opens images. */
public final class ReadingOptions {
  private record Setting(Limit limit, long value) {}

  /** Reads {@code NAME=VALUE}. */
  static final class SettingConverter implements ITypeConverter<Setting> {
    @Override
    public Setting convert(String text) {
      for (Limit limit : Limit.values()) {
        if (text.startsWith(limit.key() + "=")) {
          return new Setting(limit, new Size().convert(text.substring(limit.key().length() + 1)));
        }
      }
      throw new TypeConversionException(
          "'"
              + text
              + "' is not NAME=VALUE with a name from "
              + Arrays.stream(Limit.values()).map(Limit::key).toList());
    }
  }

  @Mixin private RemoteOptions remote;

  @Option(
      names = "--limit",
      paramLabel = "NAME=VALUE",
      converter = SettingConverter.class,
      description = "Change a limit on what an input may ask for, as in memory=512M.")
  private List<Setting> settings = new ArrayList<>();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = Integer.MAX_VALUE,
      description = "Show this help.")
  boolean help;

  public Limits limits() {
    Limits limits = Limits.defaults();
    for (Setting setting : settings) {
      limits = limits.with(setting.limit(), setting.value());
    }
    return limits;
  }

  public RandomAccessIO openBytes(Input input, Terminal terminal) throws IOException {
    return input.isRemote()
        ? new HttpRandomAccessIO(input.address(), remote.options())
        : input.openBytes(terminal, limits());
  }
}
