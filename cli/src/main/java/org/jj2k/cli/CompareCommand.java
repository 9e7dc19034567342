package org.jj2k.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jj2k.DecodeOptions;
import org.jj2k.View;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code jj2k compare}. */
@Command(
    name = "compare",
    description = {
      "Prints the peak error and the PSNR between two images of any format that encode reads. JPEG"
          + " 2000 is compared as the picture that decode would write, and palettes by their"
          + " colours.",
      ""
    },
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {"  jj2k compare scan.tif scan.jp2", "  jj2k compare a.jp2 b.jph --json"})
final class CompareCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "IMAGE", arity = "2", description = "The two images.")
  private List<String> names = List.of();

  @Option(
      names = "--stored",
      description = "Compare the components of JPEG 2000 as they are stored.")
  private boolean stored;

  @Option(names = "--json", description = "Print a JSON object.")
  private boolean json;

  @Mixin private ReadingOptions reading;

  CompareCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    List<SourceImage> images = new ArrayList<>();
    boolean done = true;
    for (String name : names) {
      Input input = new Input(name);
      Job job =
          new Job(
              terminal,
              List.of(input),
              Output.STANDARD,
              DecodeOptions.defaults().threads(),
              fraction -> {});
      SourceOpener opener =
          new SourceOpener(job, reading, null, false)
              .viewing(stored ? View.COMPONENTS : View.PICTURE);
      done =
          done && Failures.attempt(terminal, input.label(), () -> images.add(opener.open(input)));
    }
    done =
        done
            && Failures.attempt(
                terminal,
                String.join(" and ", names),
                () -> print(Difference.between(images.get(0).samples(), images.get(1).samples())));
    for (SourceImage image : images) {
      done &= Failures.attempt(terminal, names.get(0), image::close);
    }
    return done ? Main.DONE : Main.FAILED;
  }

  private void print(List<Difference> components) throws IOException {
    Difference all = components.stream().reduce(Difference::plus).orElseThrow();
    if (json) {
      Map<String, Object> result = all.toJson();
      result.put("components", components.stream().map(Difference::toJson).toList());
      Json.print(result, terminal.text());
      return;
    }
    terminal.text().println(all.describe());
    for (int c = 0; components.size() > 1 && all.peak() > 0 && c < components.size(); c++) {
      terminal.text().println("  component " + c + ": " + components.get(c).describe());
    }
  }
}
