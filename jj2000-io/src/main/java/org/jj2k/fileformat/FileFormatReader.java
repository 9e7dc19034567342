package org.jj2k.fileformat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jj2k.fileformat.content.Payloads;
import org.jj2k.fileformat.content.RawBox;
import org.jj2k.fileformat.content.Signatures;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/**
 * Finds the codestreams and boxes of a JP2, JPH or JPX file or a bare codestream, told apart by
 * content.
 *
 * <p>Call {@link #readFileFormat} or {@link #readHeader} first. The other methods describe what has
 * been read so far, and throw {@link IllegalStateException} before that. Boxes that are misplaced,
 * repeated or of a wrong length are tolerated.
 *
 * <p>The source may be a stream of unknown length. It is walked front to back by positional reads,
 * with a step back only to search a damaged file that would otherwise be refused, and only {@link
 * #getFirstCodeStreamLength} asks for its length. The reader is thread-safe, and neither moves the
 * source's pointer nor closes it.
 */
public final class FileFormatReader {
  private record Contents(
      boolean wrapped,
      Optional<FileType> fileType,
      Jp2Header header,
      List<Box> boxes,
      List<CodeStreamRange> codeStreams,
      List<Warning> warnings) {}

  private static final Contents BARE =
      new Contents(
          false,
          Optional.empty(),
          Jp2Header.EMPTY,
          List.of(),
          List.of(new CodeStreamRange(0, Long.MAX_VALUE)),
          List.of());

  private final RandomAccessIO source;
  private final Limits limits;
  private final HeaderCollector header;
  private final BoxScanner scanner;
  private final MetadataReader metadata;
  private volatile @Nullable Contents contents;

  /** Prepares to read a file that starts at position 0 of the source. */
  public FileFormatReader(RandomAccessIO source) {
    this(source, Limits.defaults());
  }

  /** Prepares to read a file under limits on its boxes. */
  public FileFormatReader(RandomAccessIO source, Limits limits) {
    this.limits = limits;
    this.source = Objects.requireNonNull(source, "source");
    this.header = new HeaderCollector(source, limits);
    this.scanner = new BoxScanner(source, header, limits);
    this.metadata = new MetadataReader(source, limits);
  }

  /** Returns whether the first 12 bytes of a file are those of JPEG 2000, boxed or bare. */
  public static boolean recognizes(byte[] firstBytes) {
    return Signatures.isBoxes(firstBytes) || Signatures.isCodeStream(firstBytes);
  }

  /**
   * Reads as far as the first codestream that follows the JP2 header box. Nothing after that is
   * read, so the codestream's stated length is taken on trust, unless it is too short for any
   * codestream.
   *
   * @throws Jpeg2000Exception if the file is not JPEG 2000 or has no usable codestream
   * @throws LimitExceededException if its boxes are too many, too deep or too large
   * @throws IOException if the source fails
   */
  public void readHeader() throws IOException {
    read(false);
  }

  /**
   * Reads the headers of all boxes, going on from where {@link #readHeader} stopped. A codestream
   * whose stated length proves too great or too small then runs to the end of the data.
   *
   * @throws Jpeg2000Exception if the file is not JPEG 2000 or has no usable codestream
   * @throws LimitExceededException if its boxes are too many, too deep or too large
   * @throws IOException if the source fails
   */
  public void readFileFormat() throws IOException {
    read(true);
  }

  private synchronized void read(boolean toEnd) throws IOException {
    Contents before = contents;
    if (before == null) {
      byte[] first = Payloads.read(source, 0, Signatures.LENGTH);
      if (Signatures.isCodeStream(first)) {
        contents = BARE;
        return;
      }
      if (!Signatures.isBoxes(first)) {
        throw new Jpeg2000Exception(Signatures.refusal(first));
      }
    } else if (!before.wrapped() || !toEnd) {
      return;
    }
    scanner.scan(toEnd);
    List<Warning> warnings =
        Stream.concat(header.warnings().stream(), scanner.warnings().stream())
            // The JVM cannot archive the lambdas of Comparator, and takes a while to make one.
            .sorted((first, second) -> Long.compare(first.offset(), second.offset()))
            .toList();
    contents =
        new Contents(
            true,
            header.fileType(),
            header.header(),
            scanner.boxes(),
            scanner.codeStreams(),
            warnings);
  }

  /**
   * Returns whether the file has boxes (JP2, JPH or JPX), as opposed to a bare codestream.
   *
   * @throws IllegalStateException if nothing has been read yet
   */
  public boolean isJP2() {
    return contents().wrapped();
  }

  /**
   * Returns the brand and compatibility list, if the file states them.
   *
   * @throws IllegalStateException if nothing has been read yet
   */
  public Optional<FileType> getFileType() {
    return contents().fileType();
  }

  /**
   * Returns what the header boxes say; {@link Jp2Header#EMPTY} for a bare codestream.
   *
   * @throws IllegalStateException if nothing has been read yet
   */
  public Jp2Header getHeader() {
    return contents().header();
  }

  /**
   * Returns the codestreams in the file's order. There is at least one.
   *
   * @throws IllegalStateException if nothing has been read yet
   */
  public List<CodeStreamRange> getCodeStreams() {
    return contents().codeStreams();
  }

  /**
   * Returns the position of the SOC marker of each codestream.
   *
   * @throws IllegalStateException if nothing has been read yet
   */
  public long[] getCodeStreamPos() {
    return getCodeStreams().stream().mapToLong(CodeStreamRange::start).toArray();
  }

  /**
   * Returns the position of the SOC marker of the first codestream.
   *
   * @throws IllegalStateException if nothing has been read yet
   */
  public long getFirstCodeStreamPos() {
    return getCodeStreams().get(0).start();
  }

  /**
   * Returns how many bytes of the first codestream the source holds.
   *
   * @throws IllegalStateException if nothing has been read yet
   * @throws IOException if the source fails
   */
  public long getFirstCodeStreamLength() throws IOException {
    CodeStreamRange first = getCodeStreams().get(0);
    return Math.min(first.end(), source.length()) - first.start();
  }

  /**
   * Returns the damage by which information was lost. A fault that loses nothing is not listed.
   *
   * @throws IllegalStateException if nothing has been read yet
   */
  public List<Warning> getWarnings() {
    return contents().warnings();
  }

  /**
   * Returns the top-level boxes, unknown ones included; none for a bare codestream.
   *
   * @throws IllegalStateException if nothing has been read yet
   */
  public List<Box> getBoxes() {
    return contents().boxes();
  }

  /**
   * Returns the boxes of one type at any depth, in the file's order.
   *
   * @throws IllegalStateException if nothing has been read yet
   */
  public List<Box> findBoxes(int type) {
    var found = new ArrayList<Box>();
    collect(getBoxes(), type, found);
    return List.copyOf(found);
  }

  /**
   * Reads the content of a box, or as much of it as the source holds.
   *
   * @throws LimitExceededException if a box is larger than {@link Limit#METADATA_BYTES}
   * @throws IOException if the source fails
   */
  public byte[] readPayload(Box box) throws IOException {
    return Payloads.read(source, box.payloadOffset(), box.end(), limits, Limit.METADATA_BYTES);
  }

  /**
   * Checks the size of all boxes together, for a caller that is about to hold them all in memory.
   * Codestreams and media data do not count.
   *
   * @throws LimitExceededException if they are larger than {@link Limit#METADATA_BYTES}
   * @throws IllegalStateException if nothing has been read yet
   * @throws IOException if the source fails
   */
  public void checkMetadataSize() throws IOException {
    long total = 0;
    for (Box box : getBoxes()) {
      if (box.type() != FileFormatBoxes.CONTIGUOUS_CODESTREAM_BOX
          && box.type() != FileFormatBoxes.MEDIA_DATA_BOX) {
        total += (box.runsToEnd() ? source.length() : box.end()) - box.payloadOffset();
        limits.check(Limit.METADATA_BYTES, total, box.offset());
      }
    }
  }

  /**
   * Reads the XML boxes at any depth.
   *
   * @throws LimitExceededException if a box is larger than {@link Limit#METADATA_BYTES}
   * @throws IllegalStateException if nothing has been read yet
   * @throws IOException if the source fails
   */
  public List<MetadataBox.Xml> readXmlBoxes() throws IOException {
    return metadata.xml(getBoxes(), List.of());
  }

  /**
   * Reads the identifiers of the UUID boxes at any depth.
   *
   * @throws IllegalStateException if nothing has been read yet
   * @throws IOException if the source fails
   */
  public List<MetadataBox.Uuid> readUuidBoxes() throws IOException {
    return metadata.uuids(findBoxes(FileFormatBoxes.UUID_BOX));
  }

  /**
   * Reads the data that follows the identifier of a UUID box.
   *
   * @throws LimitExceededException if a box is larger than {@link Limit#METADATA_BYTES}
   * @throws IOException if the source fails
   */
  public byte[] readData(MetadataBox.Uuid uuid) throws IOException {
    Box box = uuid.box();
    return Payloads.read(
        source, box.payloadOffset() + RawBox.UUID_LENGTH, box.end(), limits, Limit.METADATA_BYTES);
  }

  /**
   * Reads the UUID info boxes at any depth.
   *
   * @throws LimitExceededException if a box is larger than {@link Limit#METADATA_BYTES}
   * @throws IllegalStateException if nothing has been read yet
   * @throws IOException if the source fails
   */
  public List<MetadataBox.UuidInfo> readUuidInfoBoxes() throws IOException {
    return metadata.uuidInfos(findBoxes(FileFormatBoxes.UUID_INFO_BOX));
  }

  /**
   * Reads the intellectual property boxes at any depth.
   *
   * @throws LimitExceededException if a box is larger than {@link Limit#METADATA_BYTES}
   * @throws IllegalStateException if nothing has been read yet
   * @throws IOException if the source fails
   */
  public List<MetadataBox.IntellectualProperty> readIntellectualPropertyBoxes() throws IOException {
    return metadata.rights(findBoxes(FileFormatBoxes.INTELLECTUAL_PROPERTY_BOX));
  }

  private static void collect(List<Box> boxes, int type, List<Box> found) {
    for (Box box : boxes) {
      if (box.type() == type) {
        found.add(box);
      }
      collect(box.children(), type, found);
    }
  }

  private Contents contents() {
    Contents current = contents;
    if (current == null) {
      throw new IllegalStateException("call readFileFormat() or readHeader() first");
    }
    return current;
  }
}
