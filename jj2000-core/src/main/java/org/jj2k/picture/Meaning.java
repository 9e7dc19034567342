package org.jj2k.picture;

import static org.jj2k.io.WarningKind.GUESS;
import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jj2k.color.ChannelMapping;
import org.jj2k.color.srgb.SrgbStage;
import org.jj2k.fileformat.ColorSpecification;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.io.Warning;
import org.jj2k.metadata.GdalTags;
import org.jj2k.metadata.Losses;
import org.jj2k.metadata.SrgbLabel;
import org.jj2k.row.FloatBits;

/** What the samples of a {@link Picture} mean, and all else that is said of it. It is immutable. */
public final class Meaning {
  /** Reads boxes, which may be large or far away, and so wait until they are wanted. */
  interface Boxes {
    FileMetadata read(Consumer<Warning> listener) throws IOException;
  }

  static final Warning PROFILE_IGNORED =
      LOSS.warning("the ICC profile is ignored: it cannot be applied");

  private static final ComponentFormat SRGB_SAMPLE = new ComponentFormat(Byte.SIZE, false);

  private final List<ComponentFormat> channels;

  /** The channels as they were before any was stretched, in which a value range counts. */
  private final List<ComponentFormat> unstretched;

  private final ColorInfo color;
  private final ColorInfo statedColor;
  private final List<String> comments;
  private final List<Warning> warnings;
  private final Boxes boxes;

  /** Whether the boxes' colour space is not that of the channels, as with YCbCr. */
  private final boolean encoded;

  Meaning(
      List<ComponentFormat> channels,
      ColorInfo color,
      ColorInfo statedColor,
      List<String> comments,
      List<Warning> warnings,
      Boxes boxes,
      boolean encoded) {
    this(channels, channels, color, statedColor, comments, warnings, boxes, encoded);
  }

  private Meaning(
      List<ComponentFormat> channels,
      List<ComponentFormat> unstretched,
      ColorInfo color,
      ColorInfo statedColor,
      List<String> comments,
      List<Warning> warnings,
      Boxes boxes,
      boolean encoded) {
    this.encoded = encoded;
    this.channels = channels;
    this.unstretched = unstretched;
    this.color = color;
    this.statedColor = statedColor;
    this.comments = List.copyOf(comments);
    this.warnings = List.copyOf(warnings);
    this.boxes = boxes;
  }

  /** Returns the depth and sign of each channel: the colours, then any alpha, then any others. */
  public List<ComponentFormat> channels() {
    return channels;
  }

  /** Returns what the channels are taken to mean for display. */
  public ColorInfo color() {
    return color;
  }

  /**
   * Returns the same without the guesses that a spare channel is alpha, and that three grey ones
   * are RGB.
   */
  public ColorInfo statedColor() {
    return statedColor;
  }

  /**
   * Returns the free text. An encoder's note of itself is left out, being untrue of another file.
   */
  public List<String> comments() {
    return comments;
  }

  /** Returns what resizing and rendering lose of the original's samples. */
  public List<Warning> warnings() {
    return warnings;
  }

  /**
   * Reads what a file of the {@linkplain Picture#samples samples} is to say: colours, resolution,
   * georeferencing, XMP, Exif and other boxes. A listener is told what is lost of the original's.
   *
   * @throws IOException if the original's boxes cannot be read, or are past a limit
   */
  public FileMetadata readMetadata(Consumer<Warning> listener) throws IOException {
    return boxes.read(listener);
  }

  /** Returns the meaning of a part, or of another size. */
  Meaning at(Placement placement) {
    Boxes placed = listener -> placement.describe(boxes.read(listener), listener);
    return with(placed, encoded);
  }

  /** Returns the meaning at a lower resolution of the wavelet. */
  Meaning reduced() {
    Boxes mixed =
        listener -> {
          FileMetadata metadata = boxes.read(listener);
          Losses.ofNoData(metadata, "a reduction", listener);
          return metadata;
        };
    return with(mixed, encoded);
  }

  /** Returns the meaning where the channels are stored in place of the components. */
  Meaning ofChannels() {
    Boxes restated = channelBoxes(statedColor, encoded || color.lab().isPresent(), false);
    return with(restated, false);
  }

  private Meaning with(Boxes other, boolean stillEncoded) {
    return new Meaning(
        channels, unstretched, color, statedColor, comments, warnings, other, stillEncoded);
  }

  List<ComponentFormat> unstretched() {
    return unstretched;
  }

  /**
   * Returns the meaning after resampling.
   *
   * @param stretched whether shallow channels are stretched to 8 bits
   * @param indices whether one holds indices into a palette
   * @param mixed whether a pixel is made of several
   */
  Meaning resampled(boolean stretched, boolean indices, boolean mixed) {
    List<ComponentFormat> formats = new ArrayList<>(channels);
    List<Warning> all = new ArrayList<>(warnings);
    if (indices && mixed) {
      all.add(
          LOSS.warning(
              "resampling mixes palette indices; choose no components to get the colours"));
    }
    if (stretched) {
      all.add(LOSS.warning("resampling stretches samples of under 8 bits to that depth"));
      formats.replaceAll(Meaning::stretched);
    }
    Boxes kept = channelBoxes(statedColor, encoded, stretched);
    return new Meaning(
        List.copyOf(formats),
        unstretched,
        color,
        statedColor,
        comments,
        all,
        listener -> {
          FileMetadata metadata = kept.read(listener);
          if (mixed) {
            Losses.ofNoData(metadata, "resampling", listener);
          }
          return metadata;
        },
        false);
  }

  /** Returns the format that a channel gets so as to have room for shades. */
  static ComponentFormat stretched(ComponentFormat format) {
    return format.depth() < Byte.SIZE && !format.signed() ? SRGB_SAMPLE : format;
  }

  /** Returns the meaning after rendering to sRGB. An alpha that was a guess stays one. */
  Meaning inSrgb(Display display) {
    List<Warning> all = new ArrayList<>(warnings);
    ColorInfo shown = display.result(this);
    int used = shown.hasAlpha() || display.blends(this) ? color.channels() : color.space().colors();
    Losses.ofExtraChannels(channels.size() - used, all::add);
    if (FloatBits.areIn(channels) && display.spread() == null) {
      Losses.ofClippedFloats(all::add);
    }
    if (display.ignoresProfile()) {
      all.add(PROFILE_IGNORED);
    }
    ColorInfo stated = statedColor.hasAlpha() ? shown : shown.withAlpha(ColorInfo.Alpha.NONE);
    boolean changed =
        !SrgbStage.isPlain(color)
            || display.spread() != null
            || display.blends(this)
            || channels.stream().anyMatch(each -> each.depth() != Byte.SIZE || each.signed());
    List<ComponentFormat> bytes = Collections.nCopies(shown.channels(), SRGB_SAMPLE);
    Boxes rendered = channelBoxes(stated, true, changed);
    Boxes labelled = listener -> SrgbLabel.correct(rendered.read(listener));
    return new Meaning(
        bytes, shown, stated, comments, all, SrgbStage.isPlain(color) ? rendered : labelled, false);
  }

  /**
   * Returns the boxes of a file whose components are the channels.
   *
   * @param restates whether the colours must be stated anew; if not, all their boxes still hold
   */
  private Boxes channelBoxes(ColorInfo stated, boolean restates, boolean valuesChanged) {
    return listener -> {
      FileMetadata before = boxes.read(listener);
      FileMetadata metadata =
          valuesChanged || before.hasPalette() ? GdalTags.withoutValues(before, listener) : before;
      metadata =
          restates
              ? restated(metadata, stated, listener)
              : metadata.withoutPalette().withChannels(List.of());
      return stated.hasAlpha()
          ? metadata.withAlpha(
              stated.space().colors(), stated.alpha() == ColorInfo.Alpha.PREMULTIPLIED)
          : metadata;
    };
  }

  private FileMetadata restated(FileMetadata before, ColorInfo stated, Consumer<Warning> listener) {
    boolean guessed =
        before.color().filter(box -> !ChannelMapping.states(box, statedColor.space())).isPresent();
    if (guessed) {
      listener.accept(
          GUESS.warning(
              "the colour space is unknown or misfits, and is taken as " + color.space()));
    }
    FileMetadata metadata =
        before.color().isEmpty() ? before.withoutColor() : withColor(before.withoutColor(), stated);
    return guessed || before.isColorSpaceUnknown() ? metadata.withColorSpaceUnknown() : metadata;
  }

  private static FileMetadata withColor(FileMetadata metadata, ColorInfo color) {
    EnumeratedColorSpace space =
        switch (color.space()) {
          case GRAY -> EnumeratedColorSpace.GRAYSCALE;
          case RGB -> EnumeratedColorSpace.SRGB;
          case ROMM_RGB -> EnumeratedColorSpace.ROMM_RGB;
          case CMYK -> EnumeratedColorSpace.CMYK;
          case LAB -> EnumeratedColorSpace.CIELAB;
        };
    return color.profile().isPresent()
        ? metadata.withIccProfile(color.profile().get().profile())
        : metadata.withColor(new ColorSpecification.Enumerated(0, 0, space.code(), color.lab()));
  }
}
