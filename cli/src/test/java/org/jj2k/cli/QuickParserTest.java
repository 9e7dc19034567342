package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jj2k.cli.options.QuickParser;
import org.jj2k.cli.terminal.Terminal;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** Whatever the quick parser accepts, picocli must accept too, and understand in the same way. */
@Tag("slow")
class QuickParserTest {
  private static final List<String> VALUES =
      List.of(
          "1",
          "0",
          "-3",
          "2,0",
          "1,,2",
          "x.jp2",
          "-",
          "",
          "RPCL",
          "tlm,plt",
          "archive",
          "1.5",
          "memory=5M",
          "A: b",
          "a=b",
          "\"q,r\"",
          "--",
          "layer",
          "srgb",
          "007",
          "0x10");
  private static final Terminal SILENT =
      new Terminal(
          InputStream.nullInputStream(),
          OutputStream.nullOutputStream(),
          new PrintStream(OutputStream.nullOutputStream(), true, StandardCharsets.UTF_8));

  @ParameterizedTest
  @ValueSource(
      strings = {"decode", "encode", "transcode", "rewrite", "extract", "info", "check", "compare"})
  void agreesWithPicocli(String name) {
    Random random = new Random(name.hashCode());
    List<String> flags =
        new ArrayList<>(FullParser.one(name).getCommandSpec().optionsMap().keySet());
    int accepted = 0;
    for (int turn = 0; turn < 400; turn++) {
      List<String> words =
          new ArrayList<>(List.of("a.jp2", "b.jp2").subList(0, random.nextInt(1, 3)));
      for (int count = random.nextInt(4); count > 0; count--) {
        int at = random.nextBoolean() ? words.size() : 0;
        words.add(at, flags.get(random.nextInt(flags.size())));
        if (random.nextInt(4) > 0) {
          words.add(at + 1, VALUES.get(random.nextInt(VALUES.size())));
        }
      }
      Subcommand quick = Main.command(name);
      if (QuickParser.parse(quick, words)) {
        accepted++;
        CommandLine full = FullParser.one(name);
        assertThat(FullParser.printsHelp(full, words, SILENT)).isFalse();
        assertThat(quick)
            .as(words.toString())
            .usingRecursiveComparison()
            .withEqualsForType(Path::equals, Path.class)
            .isEqualTo(full.getCommand());
      }
    }
    assertThat(accepted).isGreaterThan(40);
  }
}
