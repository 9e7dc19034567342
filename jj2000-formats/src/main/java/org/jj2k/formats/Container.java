package org.jj2k.formats;

import static org.jj2k.io.WarningKind.DAMAGE;
import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.formats.container.CodestreamFinder;
import org.jj2k.formats.container.ContainerKind;
import org.jj2k.formats.container.DicomFrames;
import org.jj2k.formats.container.JoinedBytes;
import org.jj2k.formats.container.JoinedBytes.Stretch;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/**
 * The JPEG 2000 codestreams inside a file of another format, such as DICOM, GRIB2, NITF, MXF, MJ2,
 * MOV or PDF. They count from 0 in the file's order, and each is bare or a whole JP2 file. What the
 * container says about them is not applied.
 *
 * <p>It is thread-safe, and searches the file only as far as it is asked. The caller closes the
 * source, after the last use of anything that came from here.
 */
public final class Container {
  private final ContainerKind kind;
  private final @Nullable DicomFrames frames;
  private final CodestreamFinder finder;
  private final Limits limits;

  private Container(RandomAccessIO source, ContainerKind kind, Limits limits) throws IOException {
    this.kind = kind;
    this.frames = kind == ContainerKind.DICOM ? DicomFrames.read(source, limits) : null;
    this.finder = new CodestreamFinder(frames == null ? source : frames.bytes(), kind, limits);
    this.limits = limits;
  }

  /**
   * Opens a source from its position 0.
   *
   * @return nothing if it is no kind of container, as a plain JPEG 2000 file is not
   * @throws Jpeg2000Exception if it is one in which no codestream can be found, or is past a limit
   * @throws IOException if the source cannot be read
   */
  public static Optional<Container> open(RandomAccessIO source, Limits limits) throws IOException {
    // Plain files are told without loading another class: only a brand with an m is MJ2 or JPM.
    byte[] first = new byte[24];
    source.read(0, first, 0, first.length);
    if (FileFormatReader.recognizes(first) && first[20] != 'm' && first[22] != 'm') {
      return Optional.empty();
    }
    ContainerKind kind = ContainerKind.of(source).orElse(null);
    if (kind == null) {
      return Optional.empty();
    }
    Container container = new Container(source, kind, limits);
    if (!container.has(0)) {
      throw new Jpeg2000Exception(
          container.frames == null ? kind.refusal(source) : container.frames.refusal());
    }
    return Optional.of(container);
  }

  /** Returns the name of the container's format, such as "DICOM". */
  public String format() {
    return kind.label();
  }

  /** Returns a warning that names what such a file may state in vain. */
  public Warning caveatWarning() {
    return LOSS.warning(kind.caveat());
  }

  /**
   * Returns the text of that warning.
   *
   * @deprecated use {@link #caveatWarning}, which has a kind
   */
  @Deprecated
  public String caveat() {
    return kind.caveat();
  }

  /**
   * Returns what is known to be missed: frames that DICOM states and lacks, and images that a PDF
   * names and hides. A PDF is searched to its end for this.
   *
   * @throws IOException if the source cannot be read, or is past a limit
   */
  public synchronized List<Warning> warnings() throws IOException {
    if (kind == ContainerKind.PDF && count() < finder.namedImages()) {
      return List.of(
          DAMAGE.warning(
              "only "
                  + count()
                  + " of the PDF file's "
                  + finder.namedImages()
                  + " JPEG 2000 images are found; the rest are damaged or under a second filter,"
                  + " and pdfimages -jp2 takes them out"));
    }
    int stated = frames == null ? 0 : frames.stated();
    return stated == 0 || has(stated - 1)
        ? List.of()
        : List.of(
            DAMAGE.warning("only " + count() + " of the file's " + stated + " frames are found"));
  }

  /**
   * Tells whether there is a codestream of this index, searching no further than that one.
   *
   * @throws IOException if the source cannot be read, or is past a limit
   */
  public synchronized boolean has(int index) throws IOException {
    return index >= 0 && finder.findUpTo(index).size() > index;
  }

  /**
   * Returns how many codestreams there are, which means searching to the end.
   *
   * @throws IOException if the source cannot be read, or is past a limit
   */
  public synchronized int count() throws IOException {
    return finder.findUpTo(Integer.MAX_VALUE).size();
  }

  /**
   * Returns the position in the source of a codestream's first byte, or of its JP2 file's.
   *
   * @throws IndexOutOfBoundsException if there is no such codestream
   * @throws IOException if the source cannot be read, or is past a limit
   */
  public long offset(int index) throws IOException {
    long start = stretch(index).start();
    return frames == null ? start : frames.bytes().sourcePosition(start);
  }

  /**
   * Returns a codestream or its JP2 file as a read-only file of its own. Nothing is copied.
   *
   * @throws IndexOutOfBoundsException if there is no such codestream
   * @throws IOException if the source cannot be read, or is past a limit
   */
  public RandomAccessIO bytes(int index) throws IOException {
    return new JoinedBytes(List.of(stretch(index)));
  }

  /**
   * Opens a codestream under the container's limits. The offsets that it reports count from its own
   * start.
   *
   * @throws IndexOutOfBoundsException if there is no such codestream
   * @throws Jpeg2000Exception if its headers are not usable, or are past a limit
   * @throws IOException if the source cannot be read
   */
  public Jpeg2000Image image(int index) throws IOException {
    return Jpeg2000.open(bytes(index), limits);
  }

  private synchronized Stretch stretch(int index) throws IOException {
    return finder.findUpTo(index).get(index);
  }
}
