package org.jj2k.cli.files;

import static org.jj2k.cli.options.UsageException.require;
import static org.jj2k.io.WarningKind.LOSS;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.formats.Container;
import org.jj2k.formats.Sidecars;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.picture.Picture;
import org.jspecify.annotations.Nullable;

/** The codestreams of an open input, which is a JPEG 2000 file or a container of another format. */
public final class Codestreams implements Series, Closeable {
  private final RandomAccessIO bytes;
  private final Sidecars sidecars;
  private final boolean ofField;
  private final Limits limits;
  private final @Nullable Container container;
  private @Nullable Jpeg2000Image first;

  /**
   * Takes over the bytes, and closes them if this fails.
   *
   * @param field the field of GRIB2 that is chosen, if one is
   */
  public Codestreams(
      RandomAccessIO bytes,
      Sidecars sidecars,
      @Nullable Integer field,
      boolean search,
      Limits limits)
      throws IOException {
    this.bytes = bytes;
    this.sidecars = field == null ? sidecars : sidecars.ofField(field);
    this.ofField = field != null;
    this.limits = limits;
    try {
      this.container =
          search ? Container.search(bytes, limits) : Container.open(bytes, limits).orElse(null);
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
    return container == null ? List.of() : container.warnings();
  }

  @Override
  public void require(int index) throws IOException {
    if (container != null && !container.has(0)) {
      throw new IOException(
          "its fields are constant, so it has no codestream; decode takes them with --field");
    }
    Series.super.require(index);
  }

  @Override
  public boolean listsItsParts() {
    return container != null;
  }

  public Sidecars sidecars() {
    return sidecars;
  }

  /** Returns the sidecars of an image: they describe a file's first, or its chosen field. */
  public Sidecars sidecars(int index) {
    return index == 0 || ofField ? sidecars : Sidecars.NONE;
  }

  /**
   * Returns what options choose of a picture, as its container and the files beside it state it.
   */
  public Picture picture(int index, DecodeOptions options) throws IOException {
    Sidecars beside = sidecars(index);
    if (container == null) {
      return beside.applyTo(image(index), options.warningListener()).picture(options);
    }
    require(index);
    return described(chosen -> container.picture(index, chosen), beside, options);
  }

  /** Likewise for a field of GRIB2, which has no codestream if it is constant. */
  public Picture field(Container grib, int field, DecodeOptions options) throws IOException {
    return described(chosen -> grib.field(field, chosen), sidecars, options);
  }

  private interface Pictures {
    Picture open(DecodeOptions options) throws IOException;
  }

  /** Sidecars describe the whole picture, so they come before any choice. */
  private static Picture described(Pictures pictures, Sidecars beside, DecodeOptions options)
      throws IOException {
    return beside.isEmpty()
        ? pictures.open(options)
        : options.choose(
            beside.applyTo(pictures.open(options.withoutChoices()), options.warningListener()));
  }

  /**
   * Returns the coded samples with as much of that as is true of them, and warns if that is not
   * all.
   */
  public Jpeg2000Image describedImage(int index, Consumer<Warning> listener) throws IOException {
    Jpeg2000Image described = image(index);
    if (container != null) {
      listener.accept(container.caveatWarning());
      Optional<Jpeg2000Image> stated = container.describedImage(index, listener);
      if (stated.isEmpty()) {
        listener.accept(asCoded(container));
        return described;
      }
      described = stated.get();
    }
    return sidecars(index).applyTo(described, listener);
  }

  /** Warns if coded samples alone lack something that their container states, or may. */
  public void warnOfCoded(int index, Consumer<Warning> listener) throws IOException {
    if (container == null) {
      return;
    }
    try {
      Jpeg2000Image described = container.describedImage(index, any -> {}).orElse(null);
      if (container.isSearched()) {
        listener.accept(container.caveatWarning());
      } else if (described == null
          || (described.readMetadata().needsBoxes() && !image(index).readMetadata().needsBoxes())) {
        listener.accept(asCoded(container));
      }
    } catch (Jpeg2000Exception unusable) {
      // A codestream that cannot be decoded here may still be copied out.
      boolean lacking =
          unusable instanceof UnsupportedFeatureException
              || unusable instanceof LimitExceededException;
      listener.accept(lacking ? asCoded(container) : WarningKind.DAMAGE.warning(unusable.reason()));
    }
  }

  private static Warning asCoded(Container outer) {
    return LOSS.warning(
        "the samples are as coded, and what the "
            + outer.format()
            + " file states of them is not applied");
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
