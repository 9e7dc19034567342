package org.jj2k.formats;

import static org.jj2k.io.WarningKind.LOSS;
import static org.jj2k.io.WarningKind.UNREAD_IMAGES;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.tiff.TiffFile;
import org.jj2k.formats.awt.AwtImages;
import org.jj2k.formats.awt.Pcx;
import org.jj2k.formats.bmp.BmpInput;
import org.jj2k.formats.gif.GifInput;
import org.jj2k.formats.jpeg.JpegInput;
import org.jj2k.formats.npy.ImgReaderNPY;
import org.jj2k.formats.pfm.ImgReaderPFM;
import org.jj2k.formats.png.ImgReaderPNG;
import org.jj2k.formats.tiff.Pages;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.input.ImgReaderPGX;
import org.jj2k.image.input.ImgReaderPNM;
import org.jj2k.io.InvalidRequestException;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.picture.Picture;

/**
 * Tells the format of a file by its first bytes, and finds its images with that format's reader.
 */
final class Recognizer {
  private static final int SIGNATURE_LENGTH = 12;

  /** Opens one of a file's images. */
  interface Opener {
    SourceImage open(int number, ReadOptions options) throws IOException;
  }

  /** The images of a file, and what they are called. */
  record Images(int count, String noun, Opener opener) {}

  private interface Reader {
    Picture open(RandomAccessIO file, Limits limits, Consumer<Warning> warn) throws IOException;
  }

  private Recognizer() {}

  /**
   * Finds the images of a file.
   *
   * @param all whether to find them all, or only enough for the one that the options choose
   */
  static Images find(RandomAccessIO file, Sidecars beside, ReadOptions given, boolean all)
      throws IOException {
    Sidecars sidecars =
        given.unit == ReadOptions.Unit.FIELD ? beside.ofField(given.index.orElseThrow()) : beside;
    byte[] first = new byte[SIGNATURE_LENGTH];
    if (file.read(0, first, 0, first.length) <= 0) {
      throw new IOException("the file is empty");
    }
    boolean coded = FileFormatReader.recognizes(first);
    // MJ2 and JPM start as JP2 does.
    Container container =
        given.search
            ? Container.search(file, given.limits)
            : coded || given.unit != ReadOptions.Unit.IMAGE
                ? Container.open(file, given.limits).orElse(null)
                : null;
    if (container == null && given.unit != ReadOptions.Unit.IMAGE) {
      throw new InvalidRequestException("only GRIB2 has fields to choose, and only PDF pages");
    }
    if (container == null && coded) {
      Jpeg2000Image image = Jpeg2000.open(file, given.limits);
      return new Images(
          image.codestreamCount(),
          "codestreams",
          (number, options) ->
              SourceImage.of(
                  number == 0
                      ? sidecars.applyTo(image, options.warnings())
                      : image.codestream(number),
                  options.decoding));
    }
    Images plain =
        container != null ? ofContainer(container, given) : ofOtherFormat(file, first, given, all);
    return sidecars.isEmpty()
        ? plain
        : new Images(
            plain.count,
            plain.noun,
            (number, options) -> {
              SourceImage image = plain.opener.open(number, options);
              return number == 0
                  ? image.derive(sidecars.applyTo(image.picture(), options.warnings()))
                  : image;
            });
  }

  private static Images ofOtherFormat(
      RandomAccessIO file, byte[] first, ReadOptions given, boolean all) throws IOException {
    Limits limits = given.limits;
    if (TiffFile.recognizes(first)) {
      // An index counts directories, so the chosen one is the first of these pages.
      Pages pages = new Pages(file, limits, given.index, all);
      int skipped = given.index.orElse(0);
      return new Images(
          skipped + pages.count(),
          "images",
          (number, options) -> SourceImage.of(pages.open(number - skipped, options.decoding)));
    }
    // An editor may have put a UTF-8 byte-order mark before a text header.
    int start = first[0] == (byte) 0xEF ? 3 : 0;
    if (first[start] == 'P' && first[start + 1] == 'G') {
      return one(file, Recognizer::ofPgx);
    }
    if (first[start] == 'P' && first[start + 1] >= '1' && first[start + 1] <= '7') {
      return one(file, Recognizer::ofNetpbm);
    }
    int mark = ByteBuffer.wrap(first).getChar();
    if (mark == 0xFFFE || mark == 0xFEFF) {
      throw new IOException("the file is UTF-16 text; save a plain Netpbm image as ASCII");
    }
    if (ImgReaderPFM.recognizes(first)) {
      return one(file, Recognizer::ofPfm);
    }
    if (ImgReaderNPY.recognizes(first)) {
      return one(file, Recognizer::ofNumPy);
    }
    if (ImgReaderPNG.recognizes(first)) {
      return one(file, ImgReaderPNG::open);
    }
    if (JpegInput.recognizes(first)) {
      return one(file, JpegInput::open);
    }
    if (BmpInput.recognizes(first)) {
      return one(file, BmpInput::open);
    }
    if (GifInput.recognizes(first)) {
      GifInput gif = new GifInput(file, limits);
      return new Images(
          gif.count(),
          "images",
          (number, options) -> SourceImage.of(gif.open(number, options.warnings())));
    }
    Container container = Container.open(file, limits).orElse(null);
    if (container != null) {
      return ofContainer(container, given);
    }
    if (Pcx.recognizes(first)) {
      return one(file, Pcx::open);
    }
    return new Images(
        AwtImages.read(file, 0, limits, given.warnings(), reader -> reader.getNumImages(true)),
        "images",
        (number, options) ->
            SourceImage.of(AwtImages.open(file, number, limits, options.warnings())));
  }

  private static Images one(RandomAccessIO file, Reader reader) {
    return new Images(
        1,
        "images",
        (number, options) -> SourceImage.of(reader.open(file, options.limits, options.warnings())));
  }

  private static Images ofContainer(Container container, ReadOptions given) throws IOException {
    // Counting may mean reading to the end, which a chosen codestream that is there does not need.
    int index = given.index.orElse(-1);
    int count =
        given.unit != ReadOptions.Unit.IMAGE
            ? 1
            : container.has(index) ? index + 1 : container.count();
    if (given.unit == ReadOptions.Unit.IMAGE && index >= Math.max(1, count)) {
      throw container.lacks(ReadOptions.missing(index, Math.max(1, count)));
    }
    return new Images(
        Math.max(1, count),
        "codestreams",
        (number, options) -> {
          SourceImage image = open(container, number, options);
          if (!container.isSearched()) {
            options.warnings().accept(container.caveatWarning());
          }
          container.warnings().forEach(options.warnings());
          return image;
        });
  }

  private static SourceImage open(Container container, int number, ReadOptions options)
      throws IOException {
    int index = number;
    if (options.unit == ReadOptions.Unit.FIELD) {
      return SourceImage.of(container.field(options.index.orElseThrow(), options.decoding));
    } else if (options.unit == ReadOptions.Unit.PAGE) {
      List<Integer> drawn = container.indicesOnPage(options.index.orElseThrow());
      if (drawn.size() > 1) {
        options
            .warnings()
            .accept(
                UNREAD_IMAGES.warning(
                    "only the first of the page's codestreams " + drawn + " is read"));
      }
      index = drawn.get(0);
    } else if (!container.has(index)) {
      throw container.lacks("its fields are constant, so it has no codestream");
    }
    return SourceImage.of(container.image(index), options.decoding)
        .derive(container.picture(index, options.decoding));
  }

  private static Picture ofNetpbm(RandomAccessIO file, Limits limits, Consumer<Warning> warn)
      throws IOException {
    ImgReaderPNM reader = new ImgReaderPNM(file);
    int greatest = reader.getCompFormat(0).maxValue();
    if (reader.getMaxValue() != greatest) {
      String white = reader.getMaxValue() + " of " + greatest;
      warn.accept(LOSS.warning("the samples keep their values, so white is " + white));
    }
    if (reader.hasFurtherImages()) {
      warn.accept(WarningKind.UNREADABLE_IMAGES.warning("the images after its first are left out"));
    } else {
      warnOfSurplus(reader.getSurplus(), warn);
    }
    String type = reader.getTupleType();
    FileMetadata metadata = FileMetadata.NONE;
    if (type.startsWith("CMYK") && reader.getNumComps() >= 4) {
      metadata = metadata.withColorSpace(EnumeratedColorSpace.CMYK);
    }
    if (type.endsWith("_ALPHA") && reader.getNumComps() > 1) {
      metadata = metadata.withAlpha(reader.getNumComps() - 1, false);
    }
    return plain(reader, metadata, limits);
  }

  private static Picture ofPgx(RandomAccessIO file, Limits limits, Consumer<Warning> warn)
      throws IOException {
    ImgReaderPGX reader = new ImgReaderPGX(file);
    warnOfSurplus(reader.getSurplus(), warn);
    return plain(reader, FileMetadata.NONE, limits);
  }

  private static Picture ofPfm(RandomAccessIO file, Limits limits, Consumer<Warning> warn)
      throws IOException {
    ImgReaderPFM reader = ImgReaderPFM.open(file, limits);
    warnOfSurplus(reader.surplus(), warn);
    if (reader.unit() != 1) {
      warn.accept(
          LOSS.warning(
              "the samples keep their values, and their scale of "
                  + reader.unit()
                  + " is left out"));
    }
    return plain(reader, FileMetadata.NONE, limits);
  }

  private static Picture ofNumPy(RandomAccessIO file, Limits limits, Consumer<Warning> warn)
      throws IOException {
    ImgReaderNPY reader = ImgReaderNPY.open(file, limits);
    warnOfSurplus(reader.surplus(), warn);
    return plain(reader, FileMetadata.NONE, limits);
  }

  /** A line end or two after the samples is an editor's; more may be rows that a header hides. */
  private static void warnOfSurplus(long bytes, Consumer<Warning> warn) {
    if (bytes > 4) {
      warn.accept(LOSS.warning("the " + bytes + " bytes after the last sample are left out"));
    }
  }

  private static Picture plain(BlkImgDataSrc samples, FileMetadata metadata, Limits limits) {
    return Picture.of(samples, metadata, List.of(), limits);
  }
}
