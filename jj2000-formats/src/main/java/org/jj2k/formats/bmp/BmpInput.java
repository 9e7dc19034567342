package org.jj2k.formats.bmp;

import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Resolution;
import org.jj2k.formats.awt.AwtImages;
import org.jj2k.formats.container.JoinedBytes;
import org.jj2k.formats.picture.Profiles;
import org.jj2k.formats.picture.Resolutions;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.picture.Picture;

/**
 * Opens BMP. The JDK reads the pixels, unless they have 16 or 32 bits. The resolution and the
 * colour space come from the header here.
 */
public final class BmpInput {
  // Positions in the file. Each version of the header is longer than the one before.
  private static final int HEADER = 14;
  private static final int RESOLUTION = 38;
  private static final int COLOR_SPACE = 70;
  private static final int END_POINTS = 74;
  private static final int PROFILE = 126;
  private static final int LONGEST = 138;

  private static final int CALIBRATED = 0;
  private static final int EMBEDDED = 0x4D424544; // "MBED"
  private static final int LINKED = 0x4C494E4B; // "LINK"

  private BmpInput() {}

  public static boolean recognizes(byte[] start) {
    return start[0] == 'B' && start[1] == 'M';
  }

  public static Picture open(RandomAccessIO file, Limits limits, Consumer<Warning> warn)
      throws IOException {
    byte[] head = new byte[LONGEST];
    int length = Math.max(0, file.read(0, head, 0, head.length));
    ByteBuffer header = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
    int end = HEADER + header.getInt(HEADER);
    boolean hasSpace = end == LONGEST || end == HEADER + ImgWriterBMP.VERSION_4_HEADER;
    int space = hasSpace ? header.getInt(COLOR_SPACE) : ImgWriterBMP.SRGB;
    if (hasSpace) {
      // The JDK refuses some colour spaces, and would open the file that a link names.
      header.putInt(COLOR_SPACE, ImgWriterBMP.SRGB);
    }
    Picture image =
        MaskedPixels.areIn(header, end - HEADER)
            ? MaskedPixels.open(file, header, end - HEADER, limits, warn)
            : AwtImages.open(
                JoinedBytes.spliced(Arrays.copyOf(head, length), file, length), 0, limits, warn);
    FileMetadata metadata = image.meaning().readMetadata(warn);
    if (space == EMBEDDED && end == LONGEST) {
      int size = Math.max(0, header.getInt(PROFILE + 4));
      limits.check(Limit.ICC_BYTES, size, PROFILE);
      byte[] profile = new byte[size];
      file.read(HEADER + Integer.toUnsignedLong(header.getInt(PROFILE)), profile, 0, size);
      metadata = Profiles.add(metadata, profile, Profiles.colorsOf(image), warn);
    } else if (space == LINKED || (space == CALIBRATED && header.getInt(END_POINTS) != 0)) {
      String what = space == LINKED ? "the link to a profile" : "the calibration of the colours";
      warn.accept(LOSS.warning(what + " is left out"));
    }
    Optional<Resolution> resolution =
        end < RESOLUTION + 8
            ? Optional.empty()
            : Resolutions.of(header.getInt(RESOLUTION), header.getInt(RESOLUTION + 4));
    metadata = resolution.map(metadata::withResolution).orElse(metadata);
    return Picture.of(image.samples(), metadata, List.of(), limits);
  }
}
