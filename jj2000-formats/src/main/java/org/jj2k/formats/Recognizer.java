package org.jj2k.formats;

import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.tiff.TiffFile;
import org.jj2k.formats.awt.AwtImages;
import org.jj2k.formats.bmp.BmpInput;
import org.jj2k.formats.gif.GifInput;
import org.jj2k.formats.jpeg.JpegInput;
import org.jj2k.formats.npy.ImgReaderNPY;
import org.jj2k.formats.png.ImgReaderPNG;
import org.jj2k.formats.tiff.ImgReaderTIFF;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.input.ImgReaderPGX;
import org.jj2k.image.input.ImgReaderPNM;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.picture.Picture;

/** Tells the format of a file by its first bytes, and opens it with that format's reader. */
final class Recognizer {
  private static final int SIGNATURE_LENGTH = 12;

  private Recognizer() {}

  static SourceImage open(RandomAccessIO file, ReadOptions options) throws IOException {
    byte[] first = new byte[SIGNATURE_LENGTH];
    if (file.read(0, first, 0, first.length) <= 0) {
      throw new IOException("the file is empty");
    }
    if (FileFormatReader.recognizes(first)) {
      // MJ2 and JPM start as JP2 does.
      Container relative = Container.open(file, options.limits).orElse(null);
      if (relative != null) {
        return ofContainer(relative, options);
      }
      Jpeg2000Image image = Jpeg2000.open(file, options.limits);
      int index = options.choose(image.codestreamCount(), "codestreams");
      return SourceImage.of(index == 0 ? image : image.codestream(index), options.decoding);
    }
    if (TiffFile.recognizes(first)) {
      return SourceImage.of(
          ImgReaderTIFF.open(file, options.index, options.limits, options.decoding));
    }
    // An editor may have put a UTF-8 byte-order mark before a text header.
    int start = first[0] == (byte) 0xEF ? 3 : 0;
    if (first[start] == 'P' && first[start + 1] == 'G') {
      options.choose(1, "images");
      return plain(new ImgReaderPGX(file), FileMetadata.NONE, options);
    }
    if (first[start] == 'P' && first[start + 1] >= '1' && first[start + 1] <= '7') {
      options.choose(1, "images");
      return ofNetpbm(new ImgReaderPNM(file), options);
    }
    int mark = ByteBuffer.wrap(first).getChar();
    if (mark == 0xFFFE || mark == 0xFEFF) {
      throw new IOException("the file is UTF-16 text; save a plain Netpbm image as ASCII");
    }
    if (ImgReaderNPY.recognizes(first)) {
      options.choose(1, "images");
      return plain(ImgReaderNPY.open(file, options.limits), FileMetadata.NONE, options);
    }
    if (ImgReaderPNG.recognizes(first)) {
      options.choose(1, "images");
      return SourceImage.of(ImgReaderPNG.open(file, options.limits, options.warnings()));
    }
    if (JpegInput.recognizes(first)) {
      options.choose(1, "images");
      return SourceImage.of(JpegInput.open(file, options.limits, options.warnings()));
    }
    if (BmpInput.recognizes(first)) {
      options.choose(1, "images");
      return SourceImage.of(BmpInput.open(file, options.limits, options.warnings()));
    }
    if (GifInput.recognizes(first)) {
      GifInput gif = new GifInput(file, options.limits);
      return SourceImage.of(gif.open(options.choose(gif.count(), "images"), options.warnings()));
    }
    Container container = Container.open(file, options.limits).orElse(null);
    if (container != null) {
      return ofContainer(container, options);
    }
    int count =
        AwtImages.read(
            file, 0, options.limits, options.warnings(), reader -> reader.getNumImages(true));
    return SourceImage.of(
        AwtImages.open(file, options.choose(count, "images"), options.limits, options.warnings()));
  }

  private static SourceImage ofContainer(Container container, ReadOptions options)
      throws IOException {
    // Counting means searching to the end, which a chosen codestream that is there does not need.
    int index = options.index.orElse(-1);
    if (!container.has(index)) {
      index = options.choose(container.count(), "codestreams");
    }
    options.warnings().accept(container.caveatWarning());
    container.warnings().forEach(options.warnings());
    return SourceImage.of(container.image(index), options.decoding);
  }

  private static SourceImage ofNetpbm(ImgReaderPNM reader, ReadOptions options) {
    int greatest = reader.getCompFormat(0).maxValue();
    if (reader.getMaxValue() != greatest) {
      String white = reader.getMaxValue() + " of " + greatest;
      options.warn(LOSS, "the samples keep their values, so white is " + white);
    }
    if (reader.hasFurtherImages()) {
      options.warn(LOSS, "the images after its first are left out");
    }
    String type = reader.getTupleType();
    FileMetadata metadata = FileMetadata.NONE;
    if (type.startsWith("CMYK") && reader.getNumComps() >= 4) {
      metadata = metadata.withColorSpace(EnumeratedColorSpace.CMYK);
    }
    if (type.endsWith("_ALPHA") && reader.getNumComps() > 1) {
      metadata = metadata.withAlpha(reader.getNumComps() - 1, false);
    }
    return plain(reader, metadata, options);
  }

  private static SourceImage plain(
      BlkImgDataSrc samples, FileMetadata metadata, ReadOptions options) {
    return SourceImage.of(Picture.of(samples, metadata, List.of(), options.limits));
  }
}
