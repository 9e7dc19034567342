package org.jj2k.cli.options;

import static org.jj2k.cli.options.UsageException.require;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.jj2k.cli.files.Codestreams;
import org.jj2k.cli.files.Input;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.formats.Container;
import org.jj2k.formats.ReadOptions;
import org.jj2k.formats.Sidecars;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose within a container in its own terms, or search it. */
public final class ContainerOptions {
  @Option(
      names = "--field",
      paramLabel = "N",
      description = "Take this field of GRIB2, counted from 1.")
  private @Nullable Integer field;

  @Option(
      names = "--page",
      paramLabel = "N",
      description = "Take what this page of a PDF draws, counted from 1.")
  private @Nullable Integer page;

  @Option(
      names = "--search",
      description =
          "Search a file of any format for JPEG 2000, which cannot tell whether some is missing.")
  private boolean search;

  /** Refuses what cannot be combined, given whether there is an {@code --index}. */
  public void check(boolean indexed) {
    require(field == null || field >= 1, "--field counts from 1");
    require(page == null || page >= 1, "--page counts from 1");
    require(
        (field == null ? 0 : 1) + (page == null ? 0 : 1) + (indexed ? 1 : 0) <= 1,
        "only one of --index, --field and --page can be given");
    require(!search || !chooses(), "--search cannot tell fields or pages");
  }

  public boolean chooses() {
    return field != null || page != null;
  }

  public boolean searches() {
    return search;
  }

  public @Nullable Integer field() {
    return field;
  }

  /** Opens a JPEG 2000 file, or a container of another format. */
  public Codestreams open(Input input, ReadingOptions reading, Terminal terminal)
      throws IOException {
    Sidecars sidecars = input.path().isPresent() ? Sidecars.of(input.path().get()) : Sidecars.NONE;
    return new Codestreams(
        reading.openBytes(input, terminal), sidecars, field, search, reading.limits());
  }

  public ReadOptions addTo(ReadOptions given) {
    ReadOptions options = given.withSearch(search);
    return field != null
        ? options.withField(field)
        : page != null ? options.withPage(page) : options;
  }

  /** Returns the codestreams of the field or the page. */
  public List<Integer> indices(Codestreams input) throws IOException {
    Container container = container(input);
    if (field == null) {
      return container.indicesOnPage(Objects.requireNonNull(page));
    }
    OptionalInt index = container.indexOfField(field);
    if (index.isEmpty()) {
      throw new IOException(
          "field " + field + " has no codestream: it is constant, damaged or in another packing");
    }
    return List.of(index.getAsInt());
  }

  public Container container(Codestreams input) throws IOException {
    if (input.container().isEmpty()) {
      throw new IOException(
          (field != null ? "--field is for GRIB2" : "--page is for PDF")
              + ", and the file does not start as that does; --search looks into a damaged one");
    }
    return input.container().get();
  }
}
