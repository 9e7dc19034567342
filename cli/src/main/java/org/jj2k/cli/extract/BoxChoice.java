package org.jj2k.cli.extract;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jj2k.fileformat.Box;
import org.jj2k.fileformat.FileFormatBoxes;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.fileformat.MetadataBox;
import org.jj2k.io.RandomAccessIO;
import org.jspecify.annotations.Nullable;

/**
 * A kind of box whose content is to be extracted.
 *
 * @param name {@code icc}, or the type of a box without its trailing spaces
 * @param id the only UUID that is wanted, or null
 */
public record BoxChoice(String name, @Nullable UUID id) {
  private static final List<String> NAMED = List.of("icc", "xml", "uuid");
  private static final int UUID_LENGTH = 16;

  /** METH, PREC and APPROX precede a profile (T.800 I.5.3.3). */
  private static final int PROFILE_OFFSET = 3;

  public static BoxChoice of(String name, @Nullable UUID id) {
    String lower = name.stripTrailing().toLowerCase(Locale.ROOT);
    return new BoxChoice(NAMED.contains(lower) ? lower : name.stripTrailing(), id);
  }

  /** Returns the usual suffix of a file with this content. */
  public String suffix() {
    return name.equals("icc") || name.equals("xml") ? name : "bin";
  }

  /** Returns the name for messages. */
  public String label() {
    if (name.equals("icc")) {
      return "ICC profile";
    }
    return id != null
        ? "UUID box " + id
        : (NAMED.contains(name) ? name.toUpperCase(Locale.ROOT) : "'" + name + "'") + " box";
  }

  /** Returns the contents of such boxes at any depth, in the file's order. */
  public List<ByteRange> find(FileFormatReader file, RandomAccessIO input) throws IOException {
    List<ByteRange> found = new ArrayList<>();
    switch (name) {
      case "icc" -> {
        for (Box box : file.findBoxes(FileFormatBoxes.COLOR_SPECIFICATION_BOX)) {
          if (holdsProfile(box, input)) {
            found.add(content(box, PROFILE_OFFSET));
          }
        }
      }
      case "uuid" -> {
        for (MetadataBox.Uuid each : file.readUuidBoxes()) {
          if (id == null || id.equals(each.id())) {
            found.add(content(each.box(), UUID_LENGTH));
          }
        }
      }
      default -> {
        int type = ByteBuffer.wrap((name + "    ").getBytes(StandardCharsets.US_ASCII)).getInt();
        file.findBoxes(type).forEach(box -> found.add(content(box, 0)));
      }
    }
    return found;
  }

  private static boolean holdsProfile(Box box, RandomAccessIO input) throws IOException {
    byte[] method = new byte[1];
    return Math.min(box.end(), input.length()) > box.payloadOffset() + PROFILE_OFFSET
        && input.read(box.payloadOffset(), method, 0, 1) == 1
        && (method[0] == 2 || method[0] == 3);
  }

  private static ByteRange content(Box box, int skipped) {
    return new ByteRange(box.payloadOffset() + skipped, box.end());
  }
}
