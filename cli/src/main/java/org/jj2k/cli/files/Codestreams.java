package org.jj2k.cli.files;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.formats.Container;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/** The codestreams of an open input, which is a JPEG 2000 file or a container of another format. */
public final class Codestreams implements Series, Closeable {
  private final RandomAccessIO bytes;
  private final Limits limits;
  private final @Nullable Container container;
  private @Nullable Jpeg2000Image first;

  /** Takes over the bytes, and closes them if this fails. */
  public Codestreams(RandomAccessIO bytes, Limits limits) throws IOException {
    this.bytes = bytes;
    this.limits = limits;
    try {
      this.container = Container.open(bytes, limits).orElse(null);
    } catch (IOException | RuntimeException | Error e) {
      bytes.close();
      throw e;
    }
  }

  /** Returns the whole input. */
  public RandomAccessIO bytes() {
    return bytes;
  }

  public Optional<Container> container() {
    return Optional.ofNullable(container);
  }

  @Override
  public String noun() {
    return "codestream";
  }

  @Override
  public int count() throws IOException {
    return container == null ? first().codestreamCount() : container.count();
  }

  @Override
  public boolean has(int index) throws IOException {
    return container == null ? index < count() : container.has(index);
  }

  @Override
  public List<Warning> caveats() throws IOException {
    List<Warning> caveats = new ArrayList<>();
    if (container != null) {
      caveats.add(container.caveatWarning());
      caveats.addAll(container.warnings());
    }
    return caveats;
  }

  /** Returns an image, which is usable until this is closed. */
  public Jpeg2000Image image(int index) throws IOException {
    require(index);
    if (container != null) {
      return container.image(index);
    }
    return index == 0 ? first() : first().codestream(index);
  }

  /** Returns where a codestream starts in the input; in a container, where its JP2 file does. */
  public long offset(int index) throws IOException {
    return container == null
        ? first().fileFormat().getCodeStreams().get(index).start()
        : container.offset(index);
  }

  /** Returns how many bytes it has from there. */
  public long length(int index) throws IOException {
    return container == null
        ? Math.min(bytes.length(), first().fileFormat().getCodeStreams().get(index).end())
            - offset(index)
        : container.bytes(index).length();
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }

  private Jpeg2000Image first() throws IOException {
    if (first == null) {
      first = Jpeg2000.open(bytes, limits);
    }
    return first;
  }
}
