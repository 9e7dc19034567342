package org.jj2k.formats;

import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jj2k.CheckOptions;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.formats.container.ContainerKind;
import org.jj2k.formats.container.Contents;
import org.jj2k.formats.container.Paged;
import org.jj2k.formats.container.Part;
import org.jj2k.formats.container.Search;
import org.jj2k.formats.grib.GribFields;
import org.jj2k.formats.tiff.SlideTiles;
import org.jj2k.image.ComponentFormat;
import org.jj2k.io.InvalidRequestException;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.picture.Picture;
import org.jj2k.validation.Verdict;

/**
 * The JPEG 2000 codestreams inside a file of another format, such as DICOM, GRIB2, NITF, MXF, MJ2,
 * MOV, PDF or a slide's TIFF. They count from 0 in the file's order, and each is bare or a whole
 * JP2 file. One that is damaged keeps its index. {@link #image} gives the samples as they are
 * coded, and {@link #picture} what the container states.
 *
 * <p>It is thread-safe, and reads the file only as far as it is asked. The caller closes the
 * source, after the last use of anything that came from here.
 */
public final class Container {
  /** Checks the bytes of one codestream. */
  public interface Checker {
    /**
     * Returns the verdict on a codestream.
     *
     * @throws IOException if its bytes cannot be read
     */
    Verdict check(int index, RandomAccessIO bytes) throws IOException;
  }

  private final ContainerKind kind;
  private final Contents contents;
  private final Limits limits;

  private Container(ContainerKind kind, Contents contents, Limits limits) {
    this.kind = kind;
    this.contents = contents;
    this.limits = limits;
  }

  /**
   * Opens a source from its position 0. A PDF file is read by Apache PDFBox 3 if that is there, and
   * else {@linkplain #search searched}.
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
    Contents contents = kind == null ? null : Structures.read(source, kind, limits);
    return kind == null || contents == null
        ? Optional.empty()
        : Optional.of(new Container(kind, contents, limits));
  }

  /**
   * Searches any file for signatures, whatever its structure says. That cannot tell whether an
   * image is missing, or what its samples mean.
   *
   * @throws Jpeg2000Exception if no codestream is found, or the search is past a limit
   * @throws IOException if the source cannot be read
   */
  public static Container search(RandomAccessIO source, Limits limits) throws IOException {
    ContainerKind kind = ContainerKind.of(source).orElse(ContainerKind.UNKNOWN);
    return new Container(kind, Structures.search(source, kind, List.of(), limits), limits);
  }

  /** Returns the name of the container's format, such as "DICOM". */
  public String format() {
    return kind.label();
  }

  /** Tells whether the codestreams are found by a search, since the structure is not read. */
  public boolean isSearched() {
    return contents instanceof Search;
  }

  /** Tells whether the codestreams are the tiles of a slide, which {@link SourceImage} joins. */
  public boolean isSlide() {
    return contents instanceof SlideTiles;
  }

  /** Returns a warning of what a copy of its images lacks of the file. */
  public Warning caveatWarning() {
    return isSearched()
        ? Search.caveat(kind)
        : LOSS.warning(
            "only the image is taken, and the rest of the " + format() + " file is left out");
  }

  /**
   * Returns the text of that warning.
   *
   * @deprecated use {@link #caveatWarning}, which has a kind
   */
  @Deprecated
  public String caveat() {
    return caveatWarning().message();
  }

  /**
   * Returns what is wrong with the container itself, such as frames that it lists and lacks, and
   * names its images in other codings. That is all of it once it has been {@linkplain #count
   * counted}.
   *
   * @throws IOException if the source cannot be read, or is past a limit
   */
  public synchronized List<Warning> warnings() throws IOException {
    List<Warning> warnings = new ArrayList<>(contents.faults());
    contents.others().map(WarningKind.UNREADABLE_IMAGES::warning).ifPresent(warnings::add);
    return List.copyOf(warnings);
  }

  /**
   * Tells whether there is a codestream of this index, reading no further than that one.
   *
   * @throws IOException if the source cannot be read, or is past a limit
   */
  public synchronized boolean has(int index) throws IOException {
    return index >= 0 && contents.has(index);
  }

  /**
   * Returns how many codestreams there are, which may mean reading to the end.
   *
   * @throws IOException if the source cannot be read, or is past a limit
   */
  public synchronized int count() throws IOException {
    return contents.count();
  }

  /**
   * Returns the position in the source of a codestream's first byte, or of its JP2 file's.
   *
   * @throws IndexOutOfBoundsException if there is no such codestream
   * @throws IOException if it is lost, the source cannot be read, or is past a limit
   */
  public synchronized long offset(int index) throws IOException {
    return contents.part(checked(index)).offset();
  }

  /**
   * Returns a codestream or its JP2 file as a read-only file of its own. Nothing is copied, unless
   * a PDF file has encrypted or compressed it.
   *
   * @throws IndexOutOfBoundsException if there is no such codestream
   * @throws IOException if it is lost, the source cannot be read, or is past a limit
   */
  public synchronized RandomAccessIO bytes(int index) throws IOException {
    return contents.part(checked(index)).bytes();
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
    RandomAccessIO bytes = bytes(index);
    if (!Part.startsImage(bytes, 0)) {
      throw new Jpeg2000Exception("its first bytes are damaged or missing");
    }
    return Jpeg2000.open(bytes, limits);
  }

  /**
   * Returns what options choose of a codestream's picture as the container states it: with its
   * sign, colours, grid, place and physical scale. That of an interlaced film's field is its whole
   * frame. Their listener is told of what is stated and not applied.
   *
   * @throws IndexOutOfBoundsException if there is no such codestream
   * @throws IllegalArgumentException if the options do not fit the picture
   * @throws IOException if it is damaged, cannot be read, or is past a limit
   */
  public synchronized Picture picture(int index, DecodeOptions options) throws IOException {
    return contents.picture(index, image(index), options);
  }

  /**
   * Returns a codestream with the metadata of its {@link #picture}, as for transcoding it; nothing
   * if that picture has other samples, as by another sign or a bitmap.
   *
   * @throws IndexOutOfBoundsException if there is no such codestream
   * @throws IOException if it is damaged, cannot be read, or is past a limit
   */
  public synchronized Optional<Jpeg2000Image> describedImage(int index, Consumer<Warning> listener)
      throws IOException {
    Jpeg2000Image coded = image(index);
    Picture stated =
        contents.picture(index, coded, DecodeOptions.defaults().withWarningListener(listener));
    List<ComponentFormat> formats = stated.samples().getGeometry().components();
    return contents.keepsOrder(index)
            && stated.width() == coded.width()
            && stated.height() == coded.height()
            && formats.size() == coded.components().size()
            && formats.get(0).signed() == coded.components().get(0).signed()
        ? Optional.of(coded.withMetadata(stated.meaning().readMetadata(listener)))
        : Optional.empty();
  }

  /**
   * Returns for people what the container says of a codestream, such as "page 3"; perhaps nothing.
   *
   * @throws IndexOutOfBoundsException if there is no such codestream
   * @throws IOException if the source cannot be read, or is past a limit
   */
  public synchronized String describe(int index) throws IOException {
    return contents.describe(checked(index));
  }

  /**
   * Returns the indices of the codestreams that a page of a PDF file draws, in that order.
   *
   * @param page counted from 1
   * @throws InvalidRequestException if there is no such page, or it draws none
   * @throws IOException if the source cannot be read
   */
  public synchronized List<Integer> indicesOnPage(int page) throws IOException {
    if (!(contents instanceof Paged pages) || page < 1) {
      throw new InvalidRequestException(
          kind == ContainerKind.PDF && page > 0
              ? "a search of a PDF file cannot tell its pages"
              : "the " + format() + " file has no page " + page);
    }
    List<Integer> indices = pages.indicesOn(page);
    if (indices.isEmpty()) {
      throw contents.lacks("page " + page + " has no JPEG 2000 image");
    }
    return indices;
  }

  /**
   * Returns the index of the codestream of a field of GRIB2. A constant field has none.
   *
   * @param field counted from 1, among those of any packing
   * @throws InvalidRequestException if there is no such field
   * @throws IOException if the source cannot be read
   */
  public synchronized OptionalInt indexOfField(int field) throws IOException {
    return fields(field).indexOf(field);
  }

  /**
   * Returns the {@link #picture} of a field of GRIB2, also of a constant one.
   *
   * @param field counted from 1, among those of any packing
   * @throws IllegalArgumentException if the options do not fit the picture
   * @throws IOException if there is no such field, it is in another packing, or it cannot be read
   */
  public synchronized Picture field(int field, DecodeOptions options) throws IOException {
    OptionalInt index = indexOfField(field);
    return index.isPresent()
        ? picture(index.getAsInt(), options)
        : fields(field).constant(field, options);
  }

  /**
   * Returns how many fields of GRIB2 there are in any packing, and 0 for other formats.
   *
   * @throws IOException if the source cannot be read, or is past a limit
   */
  public synchronized int fieldCount() throws IOException {
    return contents instanceof GribFields fields ? fields.fieldCount() : 0;
  }

  /**
   * Checks every codestream, and that the container has all that it lists.
   *
   * @throws IOException if the source cannot be read, or is past a limit
   */
  public Verdict check(CheckOptions options) throws IOException {
    return check(
        IntStream.range(0, count()).boxed().toList(),
        (index, bytes) -> Jpeg2000.check(bytes, options.withLimits(limits)));
  }

  /**
   * Likewise for some codestreams, each of which a function checks.
   *
   * @throws IndexOutOfBoundsException if there is no such codestream
   * @throws IOException if the source cannot be read, or is past a limit
   */
  public Verdict check(List<Integer> indices, Checker checker) throws IOException {
    return new ContainerCheck(this).run(indices, checker);
  }

  private GribFields fields(int field) throws Jpeg2000Exception {
    if (!(contents instanceof GribFields fields) || field < 1) {
      throw new InvalidRequestException(
          isSearched()
              ? "a search cannot tell fields"
              : "the " + format() + " file has no field " + field);
    }
    return fields;
  }

  /** Returns the failure of a request for something that is not there. */
  Jpeg2000Exception lacks(String what) throws IOException {
    return contents.lacks(what);
  }

  private int checked(int index) throws IOException {
    if (!has(index)) {
      throw new IndexOutOfBoundsException(index);
    }
    return index;
  }
}
