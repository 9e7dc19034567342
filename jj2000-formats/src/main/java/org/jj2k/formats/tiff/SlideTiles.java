package org.jj2k.formats.tiff;

import static org.jj2k.io.WarningKind.DAMAGE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.formats.container.Contents;
import org.jj2k.formats.container.Part;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.picture.Picture;

/** The tiles or strips of JPEG 2000 in a TIFF file, directory by directory. */
public final class SlideTiles implements Contents {
  /** A directory, with the numbers of its segments that are stored. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Level(Layout layout, Segments segments, int[] stored) {}

  private final Limits limits;
  private final Pages pages;
  private final Iterator<Long> unread;
  private final NavigableMap<Integer, Level> byFirstIndex = new TreeMap<>();
  private final List<Warning> faults = new ArrayList<>();
  private int count;

  private SlideTiles(Pages pages, List<Long> directories, Limits limits) {
    this.limits = limits;
    this.pages = pages;
    this.unread = directories.iterator();
    if (pages.isBroken()) {
      faults.add(
          DAMAGE.warning("a directory is announced but not there, so the file may be cut short"));
    }
  }

  /** Finds the directories of JPEG 2000; nothing if there is none that can be read. */
  public static Optional<SlideTiles> find(RandomAccessIO file, Limits limits) throws IOException {
    try {
      Pages pages = new Pages(file, limits, OptionalInt.empty(), true);
      List<Long> directories = pages.codedDirectories();
      return directories.isEmpty()
          ? Optional.empty()
          : Optional.of(new SlideTiles(pages, directories, limits));
    } catch (Jpeg2000Exception unreadable) {
      return Optional.empty();
    }
  }

  @Override
  public boolean has(int index) throws IOException {
    while (count <= index && unread.hasNext()) {
      read(unread.next());
    }
    return index < count;
  }

  @Override
  public int count() throws IOException {
    has(Integer.MAX_VALUE);
    return count;
  }

  @Override
  public Part part(int index) throws IOException {
    Level level = level(index);
    int segment = level.stored[index - byFirstIndex.floorKey(index)];
    long start = level.segments.start(segment);

    return Part.of(start, level.segments.bytes(segment), limits);
  }

  @Override
  public List<Warning> faults() {
    return faults;
  }

  @Override
  public String describe(int index) {
    Layout layout = level(index).layout;
    return "a "
        + level(index).segments.noun()
        + " of a picture of "
        + layout.width
        + "x"
        + layout.height;
  }

  /** The picture is the tile alone, in the colours of its directory. */
  @Override
  public Picture picture(int index, Jpeg2000Image coded, DecodeOptions options) throws IOException {
    Layout layout = level(index).layout;
    layout.checkSegment(
        level(index).stored[index - byFirstIndex.floorKey(index)],
        coded.width(),
        coded.height(),
        coded.components().size());
    return SlideColors.areYCbCr(layout, coded)
        ? coded
            .withMetadata(coded.readMetadata().withColorSpace(EnumeratedColorSpace.SYCC))
            .picture(options)
        : coded.picture(options);
  }

  private Level level(int index) {
    return Objects.requireNonNull(byFirstIndex.floorEntry(index)).getValue();
  }

  private void read(long position) throws IOException {
    try {
      Layout layout =
          new Layout(pages.page(position, DecodeOptions.defaults().withWarningListener(any -> {})));
      Segments segments = new Segments(layout);
      int[] stored =
          IntStream.range(0, layout.across * layout.down * layout.planes())
              .filter(each -> !segments.isSparse(each))
              .toArray();
      limits.check(Limit.MEMORY, 32L * count + 32L * stored.length, position);
      if (stored.length > 0) {
        byFirstIndex.put(count, new Level(layout, segments, stored));
        count += stored.length;
      }
    } catch (LimitExceededException e) {
      throw e;
    } catch (Jpeg2000Exception damaged) {
      faults.add(DAMAGE.warning(damaged.reason(), position));
    }
  }
}
