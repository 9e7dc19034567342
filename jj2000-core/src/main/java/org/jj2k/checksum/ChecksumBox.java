package org.jj2k.checksum;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jj2k.fileformat.Box;
import org.jj2k.fileformat.FileFormatBoxes;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.fileformat.content.KnownBoxes;
import org.jj2k.fileformat.content.RawBox;
import org.jj2k.io.RandomAccessIO;

/** A file's box of checksums. */
public record ChecksumBox(FileFormatReader file, RandomAccessIO source, Box box) {
  /** A later version may have more lines, but not this many bytes. */
  private static final int LONGEST = 4096;

  /**
   * Finds the box. It is known by its identifier or by its text, whatever its type, so that one
   * flipped bit cannot hide it.
   */
  public static Optional<ChecksumBox> find(FileFormatReader file, RandomAccessIO source)
      throws IOException {
    for (Box box : file.getBoxes()) {
      if (box.payloadLength() > RawBox.UUID_LENGTH && box.payloadLength() <= LONGEST) {
        RawBox read = asUuid(file, box);
        if (read.isUuid(KnownBoxes.CHECKSUMS) || text(read).startsWith(Checksums.TITLE)) {
          return Optional.of(new ChecksumBox(file, source, box));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Returns what the box states, unless it is of a later version.
   *
   * @throws Jpeg2000Exception if it is damaged
   */
  public Optional<Checksums> stated() throws IOException {
    RawBox read = asUuid(file, box);
    boolean labelled = box.type() == FileFormatBoxes.UUID_BOX && read.isUuid(KnownBoxes.CHECKSUMS);
    return Checksums.parse(labelled ? text(read) : "", box.offset());
  }

  /** Works out the digests of the file as it is now, but for that of the samples. */
  public Checksums actual() throws IOException {
    return Checksums.of(
        file.getBoxes().stream()
            .filter(each -> each.offset() != box.offset())
            .map(each -> Checksums.Part.of(each, source))
            .toList(),
        Optional.empty());
  }

  private static RawBox asUuid(FileFormatReader file, Box box) throws IOException {
    return new RawBox(FileFormatBoxes.UUID_BOX, ByteBuffer.wrap(file.readPayload(box)));
  }

  private static String text(RawBox box) {
    return new String(box.data(), StandardCharsets.ISO_8859_1);
  }
}
