package org.jj2k.formats.picture;

import static org.jj2k.io.WarningKind.LOSS;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.jj2k.io.Warning;

/** Photoshop's image resources, in which JPEG and some TIFF and PNG files keep IPTC. */
public final class Photoshop {
  private static final int SIGNATURE = 0x3842494D; // "8BIM"
  private static final short IPTC = 0x0404;
  private static final int FIRST_PATH = 2000;
  private static final int LAST_PATH = 2997;

  private Photoshop() {}

  public static Optional<byte[]> iptc(byte[] resources) {
    return find(resources, IPTC, IPTC);
  }

  /** Warns of any outlines that someone drew, such as a clipping path. */
  public static void warnOfPaths(byte[] resources, Consumer<Warning> warn) {
    if (find(resources, FIRST_PATH, LAST_PATH).isPresent()) {
      warn.accept(LOSS.warning("its Photoshop paths are left out"));
    }
  }

  /** Returns the first resource whose identifier is in a range. */
  private static Optional<byte[]> find(byte[] resources, int least, int greatest) {
    ByteBuffer in = ByteBuffer.wrap(resources);
    for (int at = 0; in.limit() - at >= 12 && in.getInt(at) == SIGNATURE; ) {
      // The name is a length and characters; it and the data are padded to even lengths.
      int start = at + 6 + (((in.get(at + 6) & 0xFF) + 2) & ~1) + Integer.BYTES;
      int length = start > in.limit() ? -1 : in.getInt(start - Integer.BYTES);
      if (length < 0 || length > in.limit() - start) {
        break;
      }
      if (in.getShort(at + 4) >= least && in.getShort(at + 4) <= greatest && length > 0) {
        return Optional.of(Arrays.copyOfRange(resources, start, start + length));
      }
      at = start + length + (length & 1);
    }
    return Optional.empty();
  }

  /** Returns resources that hold only some IPTC records. */
  public static byte[] resources(byte[] iptc) {
    ByteBuffer out = ByteBuffer.allocate(12 + iptc.length + (iptc.length & 1));
    out.putInt(SIGNATURE).putShort(IPTC).putShort((short) 0).putInt(iptc.length).put(iptc);
    return out.array();
  }
}
