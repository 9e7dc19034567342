package org.jj2k.metadata;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.jj2k.fileformat.Box;
import org.jj2k.fileformat.ComponentMapping;
import org.jj2k.fileformat.FileFormatBoxes;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.image.ComponentFormat;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;

/** What JPX's pixel format box says of each channel (T.801 M.11.7.8). */
public final class PixelFormats {
  /** The top four bits of a format tell its kind. The others count the bits of a mantissa. */
  private static final int FLOATING = 0x4000;

  private PixelFormats() {}

  /** Returns the format of a component. */
  public static int of(ComponentFormat format) {
    return format.floating() ? FLOATING | (format.depth() == Float.SIZE ? 23 : 10) : 0;
  }

  /**
   * Compares a file's box with its codestream, and returns a warning if it calls integers something
   * else.
   *
   * @throws UnsupportedFeatureException if it says that floats are not those of IEEE 754
   */
  public static Optional<Warning> check(FileFormatReader file, List<ComponentFormat> components)
      throws IOException {
    List<Box> boxes = file.findBoxes(FileFormatBoxes.PIXEL_FORMAT_BOX);
    if (boxes.isEmpty()) {
      return Optional.empty();
    }
    List<ComponentMapping> mapping = file.getHeader().componentMapping();
    ByteBuffer fields = ByteBuffer.wrap(file.readPayload(boxes.get(0)));
    Optional<Warning> unread = Optional.empty();
    for (int at = Short.BYTES; at + 4 <= fields.limit(); at += 4) {
      int channel = fields.getChar(at);
      int c = channel < mapping.size() ? mapping.get(channel).component() : channel;
      int stated = fields.getChar(at + 2);
      if (c >= components.size() || stated == of(components.get(c))) {
        continue;
      }
      String fact =
          String.format("the pixel format 0x%04X of channel %d is not supported", stated, channel);
      if (components.get(c).floating()) {
        throw new UnsupportedFeatureException(
            fact + " for floats of " + components.get(c).depth() + " bits", boxes.get(0).offset());
      }
      unread =
          Optional.of(WarningKind.LOSS.warning(fact + ", so its samples are read as integers"));
    }
    return unread;
  }
}
