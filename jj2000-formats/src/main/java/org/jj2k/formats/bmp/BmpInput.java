package org.jj2k.formats.bmp;

import static org.jj2k.io.WarningKind.DAMAGE;
import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.util.function.Consumer;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.formats.container.JoinedBytes;
import org.jj2k.formats.jpeg.JpegInput;
import org.jj2k.formats.picture.Palettes;
import org.jj2k.formats.picture.Profiles;
import org.jj2k.formats.png.ImgReaderPNG;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.picture.Picture;

/**
 * Opens BMP. The JDK's reader would fill up missing pixels in silence, allocate whatever a false
 * offset says, and drop the fourth channel of most files.
 */
public final class BmpInput {
  private BmpInput() {}

  public static boolean recognizes(byte[] start) {
    return start[0] == 'B' && start[1] == 'M';
  }

  public static Picture open(RandomAccessIO file, Limits limits, Consumer<Warning> warn)
      throws IOException {
    BmpHeader header = new BmpHeader(file);
    Picture image = pixels(file, header, limits, warn);
    FileMetadata metadata = image.meaning().readMetadata(warn);
    long size = header.profileLength();
    if (size > 0 && size > file.length() - header.profileStart()) {
      warn.accept(DAMAGE.warning("the ICC profile is left out: the file ends before it does"));
    } else if (size > 0) {
      limits.check(Limit.ICC_BYTES, size > 1 << 30 ? Long.MAX_VALUE : size, header.profileStart());
      byte[] profile = new byte[(int) size];
      file.readFully(header.profileStart(), profile, 0, profile.length);
      metadata = Profiles.add(metadata, profile, Profiles.colorsOf(image), warn);
    }
    header.otherColors().ifPresent(what -> warn.accept(LOSS.warning(what + " is left out")));
    metadata = header.resolution().map(metadata::withResolution).orElse(metadata);
    return Picture.of(image.samples(), metadata, image.meaning().comments(), limits);
  }

  private static Picture pixels(
      RandomAccessIO file, BmpHeader header, Limits limits, Consumer<Warning> warn)
      throws IOException {
    if (header.compression == BmpHeader.JPEG || header.compression == BmpHeader.PNG) {
      RandomAccessIO inner = JoinedBytes.excerpt(file, header.start, header.end);
      return header.compression == BmpHeader.JPEG
          ? JpegInput.open(inner, limits, warn)
          : ImgReaderPNG.open(inner, limits, warn);
    }
    if (header.isPlain()) {
      limits.check(
          Limit.MEMORY, header.rowLength() > 1 << 27 ? Long.MAX_VALUE : header.rowLength(), -1);
      header.warnOfSurplus(warn);
    }
    if (header.bits > Byte.SIZE) {
      return PlainPixels.ofMasks(file, header, warn);
    }
    BlkImgDataSrc indices =
        header.isPlain()
            ? new PlainPixels(file, header, warn, (1 << header.bits) - 1)
            : new RunLengths(file, header, limits).decode(warn);
    int[][] columns = header.palette();
    int colors = Palettes.colors(columns);
    FileMetadata space =
        FileMetadata.NONE.withColorSpace(
            colors == 1 ? EnumeratedColorSpace.GRAYSCALE : EnumeratedColorSpace.SRGB);
    return Picture.of(indices, Palettes.add(space, columns, colors, header.bits));
  }
}
