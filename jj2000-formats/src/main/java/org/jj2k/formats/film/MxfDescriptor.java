package org.jj2k.formats.film;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jj2k.codestream.marker.ByteReader;

/** Reads the picture descriptor of MXF (SMPTE ST 377-1, annex G). */
final class MxfDescriptor {
  static final String LUMA_KEY = "025301000d01010101012800";
  static final String RGB_KEY = "025301000d01010101012900";

  // The local tags.
  private static final int STORED_HEIGHT = 0x3202;
  private static final int FRAME_LAYOUT = 0x320C;
  private static final int LINE_MAP = 0x320D;
  private static final int TRANSFER = 0x3210;
  private static final int FIELD_DOMINANCE = 0x3212;
  private static final int PRIMARIES = 0x3219;
  private static final int MATRIX = 0x321A;

  private static final int BLACK = 0x3304;
  private static final int WHITE = 0x3305;
  private static final int RGB_WHITE = 0x3406;
  private static final int RGB_BLACK = 0x3407;

  private static final int SEPARATE_FIELDS = 1;
  private static final int SEGMENTED_FRAME = 4;

  private MxfDescriptor() {}

  static Descriptor read(ByteReader in, Klv set) throws IOException {
    Map<Integer, Long> items = set.items(in);
    boolean luma = set.key().equals(LUMA_KEY);
    int matrix =
        !luma
            ? Descriptor.RGB
            : switch (label(in, items, MATRIX)) {
              case 1 -> Descriptor.BT_601;
              case 2 -> Descriptor.BT_709;
              case 6 -> Descriptor.BT_2020;
              default -> Descriptor.SOME_LUMA;
            };
    List<String> unapplied = new ArrayList<>();
    if (luma && matrix == Descriptor.SOME_LUMA && label(in, items, MATRIX) > 0) {
      unapplied.add("matrix");
    }
    long black = Klv.item(in, items, luma ? BLACK : RGB_BLACK, 0);
    long white = Klv.item(in, items, luma ? WHITE : RGB_WHITE, 255);
    // At any depth, video has black at 16 and white at 235 parts of 256.
    boolean video = black > 0 && Long.bitCount(black) == 1 && white * 16 == black * 235;
    if (!video && (black != 0 || Long.bitCount(white + 1) != 1)) {
      unapplied.add("levels of black and white (" + black + " and " + white + ")");
    }
    // Those of television are near enough to sRGB's, and cinema's are told by the codestream.
    if (!Set.of(0, 1, 2, 3, 7, 9, 12, 13).contains(label(in, items, TRANSFER))) {
      unapplied.add("transfer function");
    }
    if (!Set.of(0, 1, 2, 3, 5).contains(label(in, items, PRIMARIES))) {
      unapplied.add("primaries");
    }
    long layout = Klv.item(in, items, FRAME_LAYOUT, 0);
    long height = Klv.item(in, items, STORED_HEIGHT, 0);
    Long lines = items.get(LINE_MAP);
    boolean even =
        lines != null
            && (in.intAt(lines + 8) + in.intAt(lines + 12)) % 2 == 0
            && in.intAt(lines + 12) > 0;
    return new Descriptor(
        matrix,
        !video,
        layout == SEPARATE_FIELDS ? height : layout == SEGMENTED_FRAME ? height / 2 : 0,
        even != (Klv.item(in, items, FIELD_DOMINANCE, 1) == 2),
        Optional.empty(),
        unapplied);
  }

  /** Returns the byte that tells the labels of one kind apart (ST 400), or 0 if there is none. */
  private static int label(ByteReader in, Map<Integer, Long> items, int tag) throws IOException {
    Long at = items.get(tag);
    return at == null ? 0 : in.byteAt(at + 13);
  }
}
