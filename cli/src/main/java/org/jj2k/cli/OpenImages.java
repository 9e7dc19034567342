package org.jj2k.cli;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jj2k.cli.files.Input;
import org.jj2k.cli.files.Suffixes;
import org.jj2k.cli.options.RawOptions;
import org.jj2k.cli.options.ReadingOptions;
import org.jj2k.cli.terminal.Failures;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.formats.ReadOptions;
import org.jj2k.formats.SourceFile;
import org.jj2k.formats.SourceImage;
import org.jj2k.image.input.ImgReaderRaw;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/** The inputs of one {@code encode} or {@code compare}, which stay open until it is done. */
final class OpenImages implements Closeable {
  private final Terminal terminal;
  private final ReadingOptions reading;
  private final int threads;
  private final UnaryOperator<ReadOptions> choice;
  private final Consumer<Warning> listener;
  private final List<Closeable> files = new ArrayList<>();

  /** Creates the inputs, of whose warnings a listener is told besides the terminal. */
  OpenImages(
      Terminal terminal,
      ReadingOptions reading,
      int threads,
      UnaryOperator<ReadOptions> choice,
      Consumer<Warning> listener) {
    this.choice = choice;
    this.listener = listener;
    this.terminal = terminal;
    this.reading = reading;
    this.threads = threads;
  }

  /**
   * Opens an input. Its warnings and a failure to open it carry its name.
   *
   * @param raw its layout if it has no header, or null
   * @param index which of its images to read, or null for the first
   */
  SourceImage open(Input input, @Nullable RawOptions raw, @Nullable Integer index)
      throws IOException {
    try {
      if (raw != null) {
        RandomAccessIO file = keep(reading.openBytes(input, terminal));
        if (index != null && index > 0) {
          throw new IOException("raw samples are one image, so there is no image " + index);
        }
        return SourceImage.of(
            new ImgReaderRaw(file, raw.layout(input.name(), file.length())), FileMetadata.NONE);
      }
      ReadOptions options = index == null ? options(input) : options(input).withIndex(index);
      // A file is opened by its name, so that its sidecars are noticed.
      return input.path().isPresent()
          ? keep(SourceImage.open(input.readableFile(), options))
          : SourceImage.open(keep(reading.openBytes(input, terminal)), options);
    } catch (IOException e) {
      throw Failures.about(input.label(), e);
    }
  }

  /** Opens an input with all its images. */
  SourceFile openAll(Input input) throws IOException {
    return keep(
        input.path().isPresent()
            ? SourceFile.open(input.readableFile(), options(input))
            : SourceFile.open(keep(reading.openBytes(input, terminal)), options(input)));
  }

  private ReadOptions options(Input input) throws IOException {
    if (Suffixes.RAW.contains(Suffixes.of(input.name()))) {
      throw new IOException("raw samples have no header; describe them with --raw");
    }
    return choice
        .apply(ReadOptions.defaults())
        .withLimits(reading.limits())
        .withThreads(threads)
        .withWarningListener(listener.andThen(warning -> terminal.warning(input.label(), warning)));
  }

  private <T extends Closeable> T keep(T file) {
    files.add(file);
    return file;
  }

  @Override
  public void close() throws IOException {
    for (Closeable file : files) {
      file.close();
    }
  }
}
