package org.jj2k.fileformat.content;

import static org.jj2k.io.WarningKind.LOSS;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jj2k.io.Warning;

/** Photoshop's image resources, in which its files keep IPTC, and copies of Exif and XMP. */
public final class Photoshop {
  private static final int SIGNATURE = 0x3842494D; // "8BIM"
  private static final short IPTC = 0x0404;
  private static final int COPYRIGHTED = 0x040A;
  private static final int RIGHTS_ADDRESS = 0x040B;
  private static final int FIRST_PATH = 2000;
  private static final int LAST_PATH = 2997;

  /** With the next two, the resources that hold one kind of metadata; 0x0425 is IPTC's digest. */
  public static final Set<Integer> OF_IPTC = Set.of((int) IPTC, 0x0425);

  public static final Set<Integer> OF_EXIF = Set.of(0x0422, 0x0423);
  public static final Set<Integer> OF_XMP = Set.of(0x0424);

  /** Where a resource and its data start, and how long the data is. */
  private record Resource(int id, int start, int data, int length) {}

  private Photoshop() {}

  public static Optional<byte[]> iptc(byte[] resources) {
    return find(resources, IPTC, IPTC);
  }

  /** Warns of what people stated besides IPTC. The other resources are the editor's settings. */
  public static void warnOfOthers(byte[] resources, Consumer<Warning> warn) {
    if (find(resources, FIRST_PATH, LAST_PATH).isPresent()) {
      warn.accept(LOSS.warning("its Photoshop paths are left out"));
    }
    if (find(resources, COPYRIGHTED, COPYRIGHTED).filter(flag -> flag[0] != 0).isPresent()
        || find(resources, RIGHTS_ADDRESS, RIGHTS_ADDRESS).isPresent()) {
      warn.accept(LOSS.warning("its Photoshop copyright flag or address is left out"));
    }
  }

  /** Returns the resources but for some. */
  public static byte[] without(byte[] resources, Set<Integer> unwanted) {
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    int from = 0;
    for (Resource each : list(resources)) {
      if (unwanted.contains(each.id)) {
        kept.write(resources, from, each.start - from);
        from = Math.min(resources.length, each.data + each.length + (each.length & 1));
      }
    }
    kept.write(resources, from, resources.length - from);
    return kept.toByteArray();
  }

  /** Returns the first resource whose identifier is in a range. */
  private static Optional<byte[]> find(byte[] resources, int least, int greatest) {
    return list(resources).stream()
        .filter(each -> each.id >= least && each.id <= greatest && each.length > 0)
        .findFirst()
        .map(each -> Arrays.copyOfRange(resources, each.data, each.data + each.length));
  }

  private static List<Resource> list(byte[] resources) {
    List<Resource> found = new ArrayList<>();
    ByteBuffer in = ByteBuffer.wrap(resources);
    for (int at = 0; in.limit() - at >= 12; ) {
      // The name is a length and characters; it and the data are padded to even lengths.
      int data = at + 6 + (((in.get(at + 6) & 0xFF) + 2) & ~1) + Integer.BYTES;
      int length = data > in.limit() ? -1 : in.getInt(data - Integer.BYTES);
      if (length < 0 || length > in.limit() - data) {
        break;
      }
      // Other programs add resources under signatures of their own.
      if (in.getInt(at) == SIGNATURE) {
        found.add(new Resource(in.getChar(at + 4), at, data, length));
      }
      at = data + length + (length & 1);
    }
    return found;
  }

  /** Returns resources that hold only some IPTC records. */
  public static byte[] resources(byte[] iptc) {
    ByteBuffer out = ByteBuffer.allocate(12 + iptc.length + (iptc.length & 1));
    out.putInt(SIGNATURE).putShort(IPTC).putShort((short) 0).putInt(iptc.length).put(iptc);
    return out.array();
  }
}
