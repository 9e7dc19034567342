package org.jj2k.formats.gif;

import static org.jj2k.io.WarningKind.DAMAGE;
import static org.jj2k.io.WarningKind.LOSS;
import static org.jj2k.io.WarningKind.NOTE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.tiff.TiffField;
import org.jj2k.formats.picture.Profiles;
import org.jj2k.formats.picture.Trailer;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.picture.Picture;
import org.jspecify.annotations.Nullable;

/** The frames of a GIF file, with its comments, XMP and ICC profile (GIF89a, sections 17 to 26). */
public final class GifInput {
  // The first byte of a block, and the label of an extension.
  private static final int FRAME = 0x2C;
  private static final int EXTENSION = 0x21;
  private static final int TRAILER = 0x3B;
  private static final int CONTROL = 0xF9;
  private static final int COMMENT = 0xFE;
  private static final int APPLICATION = 0xFF;

  /** XMP is not cut into sub-blocks. So many bytes follow it, to lead any reader to its end. */
  private static final int XMP_TRAILER = 258;

  /** How often to repeat an animation, and ImageMagick's note of gamma, which viewers ignore. */
  private static final Set<String> HINTS = Set.of("NETSCAPE2.0", "ANIMEXTS1.0", "ImageMagick");

  private final RandomAccessIO file;
  private final Limits limits;
  private final int screenWidth;
  private final int screenHeight;
  private final GifFrame.Table globalTable;
  private final boolean whole;
  private final List<GifFrame> frames = new ArrayList<>();
  private final List<String> comments = new ArrayList<>();
  private final Set<String> leftOut = new TreeSet<>();
  private byte @Nullable [] xmp;
  private byte @Nullable [] profile;
  private long position;
  private long metadataBytes;
  private boolean timed;

  /** The transparent index of the next frame, or -1. */
  private int transparent = -1;

  /** Finds the blocks of a file, as far as they are whole. */
  public GifInput(RandomAccessIO file, Limits limits) throws IOException {
    this.file = file;
    this.limits = limits;
    ByteBuffer header = take(13);
    screenWidth = header.getChar(6);
    screenHeight = header.getChar(8);
    // The byte is 64 times the ratio of a pixel's sides, less 15; 0 states nothing.
    if (header.get(12) != 0 && header.get(12) != 49) {
      leftOut.add("the shape of the pixels");
    }
    globalTable = skipTable(header.get(10));
    int kind = nextKind();
    for (; kind == FRAME || kind == EXTENSION; kind = nextKind()) {
      if (kind == FRAME) {
        readFrame();
      } else {
        readExtension(next());
      }
    }
    whole = kind == TRAILER;
  }

  public static boolean recognizes(byte[] start) {
    return new String(start, StandardCharsets.ISO_8859_1).startsWith("GIF8");
  }

  /** Returns the number of frames. A file with none counts one, and fails when that is opened. */
  public int count() {
    return Math.max(1, frames.size());
  }

  public Picture open(int index, Consumer<Warning> warn) throws IOException {
    String fault = isPastEnd() ? "is cut short" : "has a block of no known kind";
    long at = Math.min(position - 1, file.length());
    if (frames.isEmpty()) {
      throw new Jpeg2000Exception(
          "cannot read the GIF image: it " + (whole ? "is empty" : fault), at);
    } else if (!whole) {
      warn.accept(DAMAGE.warning("the GIF file " + fault + ", so whatever followed is lost", at));
    } else {
      Trailer.loss(file, position, "GIF").ifPresent(warn);
    }
    GifFrame frame = frames.get(index);
    Picture image = frame.read(file, limits, warn);
    if (index > 0) {
      warn.accept(NOTE.warning("a frame is read as it is stored, not drawn over those before it"));
    }
    if (frame.x() + frame.y() > 0 || frame.width() < screenWidth || frame.height() < screenHeight) {
      String size = screenWidth + "x" + screenHeight;
      String place = frame.x() + "," + frame.y() + " on a screen of " + size;
      warn.accept(LOSS.warning("the frame's place at " + place + " is left out"));
    }
    if (timed && frames.size() > 1) {
      warn.accept(LOSS.warning("the timing of the animation is left out"));
    }
    leftOut.forEach(what -> warn.accept(LOSS.warning(what + " is left out")));
    FileMetadata metadata = image.meaning().readMetadata(warn);
    metadata = xmp == null ? metadata : metadata.withXmp(xmp);
    if (profile != null) {
      metadata = Profiles.add(metadata, profile, Profiles.colorsOf(image), warn);
    }
    return Picture.of(image.samples(), metadata, comments, limits);
  }

  private void readFrame() throws IOException {
    ByteBuffer place = take(9);
    GifFrame.Table own = skipTable(place.get(8));
    if (position < file.length()) {
      frames.add(
          new GifFrame(
              place.getChar(0),
              place.getChar(2),
              place.getChar(4),
              place.getChar(6),
              (place.get(8) & 0x40) != 0,
              own.entries() > 0 ? own : globalTable,
              transparent,
              position));
    }
    transparent = -1;
    // The size of the first LZW codes comes before the data.
    position++;
    skipSubBlocks();
  }

  private void readExtension(int label) throws IOException {
    if (label == COMMENT) {
      comments.add(TiffField.ofBytes(TiffField.Type.ASCII, readSubBlocks()).allText());
    } else if (label == APPLICATION) {
      readApplication(new String(take(next()).array(), StandardCharsets.ISO_8859_1));
    } else if (label == CONTROL) {
      // Flags, the delay in two bytes, and the index (GIF89a, section 23).
      byte[] control = Arrays.copyOf(readSubBlocks(), 4);
      transparent = (control[0] & 1) == 0 ? -1 : control[3] & 0xFF;
      timed |= (control[1] | control[2]) != 0;
    } else {
      leftOut.add("an extension of plain text or of an unknown kind");
      skipSubBlocks();
    }
  }

  private void readApplication(String name) throws IOException {
    if (name.equals("ICCRGBG1012")) {
      profile = readSubBlocks();
      return;
    }
    long start = position;
    skipSubBlocks();
    long length = position - start - XMP_TRAILER;
    if (name.equals("XMP DataXMP") && length > 0 && !isPastEnd()) {
      charge(length);
      xmp = new byte[(int) length];
      file.readFully(start, xmp, 0, xmp.length);
    } else if (!HINTS.contains(name) && leftOut.size() < 10) {
      leftOut.add("the extension " + name.replaceAll("[^ -~]", "?"));
    }
  }

  private GifFrame.Table skipTable(byte flags) {
    GifFrame.Table table = new GifFrame.Table(position, flags < 0 ? 2 << (flags & 7) : 0);
    position += 3L * table.entries();
    return table;
  }

  private boolean isPastEnd() throws IOException {
    return position > file.length();
  }

  private void skipSubBlocks() throws IOException {
    for (int length = next(); length > 0; length = next()) {
      position += length;
    }
  }

  private byte[] readSubBlocks() throws IOException {
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    for (int length = next(); length > 0; length = next()) {
      charge(length);
      content.writeBytes(take(length).array());
    }
    return content.toByteArray();
  }

  private void charge(long bytes) throws IOException {
    metadataBytes += bytes;
    limits.check(Limit.METADATA_BYTES, bytes > 1 << 30 ? Long.MAX_VALUE : metadataBytes, position);
  }

  /** Some writers put a further zero after a block. */
  private int nextKind() throws IOException {
    int kind = next();
    return kind == 0 ? next() : kind;
  }

  private int next() throws IOException {
    return take(1).get() & 0xFF;
  }

  /** Past the end of the file there are zeros, which end every loop here. */
  private ByteBuffer take(int length) throws IOException {
    byte[] bytes = new byte[length];
    file.read(position, bytes, 0, length);
    position += length;
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
