package org.jj2k.metadata;

import static org.jj2k.io.WarningKind.LOSS;
import static org.jj2k.io.WarningKind.NOTE;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jj2k.codestream.ImageSize;
import org.jj2k.codestream.MainHeader;
import org.jj2k.fileformat.ColorSpecification;
import org.jj2k.fileformat.ComponentMapping;
import org.jj2k.fileformat.FileFormatWriter;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Georeferencing;
import org.jj2k.fileformat.content.IccHeader;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.row.FloatBits;

/** The warnings that every way of writing a picture shares. */
public final class Losses {
  private static final String FLOATS = "floats; OpenJPEG and GDAL read them as other numbers";

  private Losses() {}

  /** Warns if a bare codestream would lose something of this metadata. */
  public static void ofBareCodestream(FileMetadata metadata, Consumer<Warning> listener) {
    if (metadata.needsBoxes()) {
      listener.accept(
          LOSS.warning(
              "a bare codestream cannot hold the colour space, resolution and other boxes"));
    }
  }

  /** Returns the boxes of a valid file, and says what that took: tidying, or JPX. */
  public static FileFormatWriter validBoxes(
      ImageGeometry image, FileMetadata given, boolean highThroughput, Consumer<Warning> listener) {
    FileMetadata metadata = given.tidied(image.components().size(), highThroughput, listener);
    boolean floats = FloatBits.areIn(image.components());
    if (floats) {
      List<ComponentMapping> mapping = metadata.header().componentMapping();
      Stream<ComponentFormat> channels =
          mapping.isEmpty()
              ? image.components().stream()
              : mapping.stream().map(each -> image.components().get(each.component()));
      metadata = metadata.withPixelFormats(channels.map(PixelFormats::of).toList());
    }
    FileFormatWriter boxes =
        new FileFormatWriter(
            image.area().width(),
            image.area().height(),
            ImageSize.depths(image),
            metadata,
            highThroughput);
    if (boxes.isJpx()) {
      listener.accept(
          WarningKind.NEEDS_JPX.warning(
              "the file is JPX, since "
                  + (highThroughput ? "JPH" : "JP2")
                  + " cannot state "
                  + metadata.header().colorSpecifications().stream()
                      .filter(color -> !color.isAllowedInJp2())
                      .findFirst()
                      .map(Losses::describe)
                      .orElse(floats && !highThroughput ? FLOATS : "these channels")));
    }
    return boxes;
  }

  private static String describe(ColorSpecification color) {
    if (color instanceof ColorSpecification.Icc icc) {
      return "this ICC profile" + IccHeader.excess(icc.profile()).map(why -> ": " + why).orElse("");
    }
    return color instanceof ColorSpecification.Enumerated named
        ? "the colour space " + named.space()
        : "colours by method " + color.method();
  }

  /** Warns if there are any channels beyond the colours and alpha to be dropped. */
  public static void ofExtraChannels(int count, Consumer<Warning> listener) {
    if (count > 0) {
      listener.accept(
          LOSS.warning(
              "dropped "
                  + count
                  + (count == 1 ? " channel" : " channels")
                  + " beyond the colours"));
    }
  }

  /** Warns if an image that is taken at a lower resolution of the wavelet is no average. */
  public static void ofReduction(MainHeader image, Consumer<Warning> listener) {
    if (image.wrapsAround()) {
      listener.accept(
          LOSS.warning(
              "a reduction is wrong wherever OpenJPH has coded an unsigned sample of 2^31 or more;"
                  + " fit the picture to a size in its place"));
    }
    if (FloatBits.areIn(image.geometry().components())) {
      listener.accept(
          LOSS.warning(
              "a reduction of floats mixes their bits, and is no average of their values; fit the"
                  + " picture to a size for that"));
    }
  }

  /** Warns that floats become shades. */
  public static void ofClippedFloats(Consumer<Warning> listener) {
    listener.accept(
        LOSS.warning(
            "floats from 0 to 1 become black to white, and the rest is clipped, unless a value"
                + " range is chosen"));
  }

  /** Warns if there is a no-data value, which some work does not keep apart from the others. */
  public static void ofNoData(FileMetadata metadata, String work, Consumer<Warning> listener) {
    // A filter keeps NaN apart.
    if (metadata
        .georeferencing()
        .flatMap(Georeferencing::noData)
        .filter(value -> !value.equalsIgnoreCase("nan"))
        .isPresent()) {
      listener.accept(LOSS.warning(work + " mixes the no-data value with its neighbours"));
    }
  }

  /** Says what becomes of an orientation, by which the samples are never turned. */
  public static void ofOrientation(
      FileMetadata before, FileMetadata after, Consumer<Warning> listener) {
    int kept = after.orientation().orElse(1);
    int stated = before.orientation().orElse(1);
    if (kept > 1 && kept <= 8) {
      listener.accept(
          NOTE.warning("the orientation (" + kept + ") stays a tag, which many viewers ignore"));
    } else if (stated > 1 && stated <= 8) {
      listener.accept(
          LOSS.warning(
              "the orientation ("
                  + stated
                  + ") is left out, so the picture will be shown as it is stored"));
    }
  }
}
