package org.jj2k.formats.tiff;

import static org.jj2k.io.WarningKind.DAMAGE;
import static org.jj2k.io.WarningKind.LOSS;
import static org.jj2k.io.WarningKind.NOTE;
import static org.jj2k.io.WarningKind.UNREAD_IMAGES;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.jj2k.DecodeOptions;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffField;
import org.jj2k.fileformat.tiff.TiffFile;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jspecify.annotations.Nullable;

/** Chooses among the directories of a file, and warns of the images that are passed over. */
final class Pages {
  // The bits of NewSubfileType.
  private static final int REDUCED = 1;
  private static final int MASK = 4;

  /** So many directories are looked at for overviews; further ones count as pages. */
  private static final int MOST_EXAMINED = 64;

  private static final int MOST_COUNTED = 1 << 16;
  private static final int DESCRIPTION = 270;
  private static final Set<Integer> TELLING =
      Set.of(TiffTag.NEW_SUBFILE_TYPE, TiffTag.IMAGE_WIDTH, TiffTag.IMAGE_LENGTH, DESCRIPTION);

  private final TiffFile file;
  private final List<Long> positions;
  private boolean broken;

  private Pages(TiffFile file, int wanted) throws IOException {
    this.file = file;
    Set<Long> chain = new LinkedHashSet<>(List.of(file.first()));
    try {
      long next = file.next(file.first());
      while (next != 0 && chain.size() - MOST_COUNTED < wanted && !chain.contains(next)) {
        long after = file.next(next);
        chain.add(next);
        next = after;
      }
    } catch (Jpeg2000Exception outsideTheFile) {
      broken = true;
    }
    this.positions = List.copyOf(chain);
  }

  /** Reads the directory of an index, or else the first. */
  static Page open(RandomAccessIO bytes, OptionalInt index, Limits limits, DecodeOptions decoding)
      throws IOException {
    TiffFile file = new TiffFile(bytes, limits);
    Pages pages = new Pages(file, index.orElse(0));
    int count = pages.positions.size();
    if (index.orElse(0) >= count) {
      throw new Jpeg2000Exception(
          "there is no image " + index.orElse(0) + ": the last has the index " + (count - 1));
    }
    long position = pages.positions.get(index.orElse(0));
    Page page = new Page(bytes, file.order(), position, file.read(position), limits, decoding);
    pages.warnOfChain(page, index);
    pages.warnOfSubDirectories(page);
    return page;
  }

  private void warnOfChain(Page page, OptionalInt index) throws IOException {
    int others = 0;
    boolean masked = false;
    int chosen = index.orElse(0);
    for (int i = chosen + 1; i < positions.size(); i++) {
      TiffDirectory other = i - chosen < MOST_EXAMINED ? skim(positions.get(i)) : null;
      if (other != null && is(other, MASK)) {
        // A mask follows its page.
        masked |= others == 0;
      } else if (other == null || !isOverview(other, page.tags())) {
        others++;
      }
    }
    if (masked) {
      page.warn(LOSS, "its transparency mask is left out");
    }
    if (index.isPresent()) {
      return;
    }
    if (others > 0) {
      page.warn(UNREAD_IMAGES, "only the first of its " + (others + 1) + " images is read");
    }
    if (broken) {
      page.warn(DAMAGE, "a further image is announced but not there, so the file may be cut short");
    }
    if (is(page.tags(), REDUCED)) {
      page.warn(NOTE, "the image that is read is marked as a reduced copy of another");
    }
    // Past 4 GiB, ImageJ writes the first directory alone, and all slices after it.
    if (positions.size() == 1 && description(page.tags()).matches("(?s)ImageJ=.*\nimages=.*")) {
      page.warn(LOSS, "only the first slice of its ImageJ stack is read");
    }
  }

  private void warnOfSubDirectories(Page page) throws IOException {
    long[] children = page.tags().numbers(TiffTag.SUB_DIRECTORIES);
    for (int i = 0; i < children.length; i++) {
      TiffDirectory child = i < MOST_EXAMINED ? skim(children[i]) : null;
      if (child == null || is(child, MASK) || !isOverview(child, page.tags())) {
        page.warn(LOSS, "the images in its sub-directories (tag 330) are left out");
        return;
      }
    }
  }

  private @Nullable TiffDirectory skim(long position) throws IOException {
    try {
      return file.read(position, TELLING::contains);
    } catch (Jpeg2000Exception damaged) {
      return null;
    }
  }

  /**
   * Aperio does not mark a slide's smaller levels as reduced, but does so mark its label and its
   * photograph of the whole glass, which are other pictures.
   */
  private static boolean isOverview(TiffDirectory other, TiffDirectory page) {
    boolean slide = description(page).startsWith("Aperio");
    double width = (double) other.number(TiffTag.IMAGE_WIDTH, 0);
    double height = (double) other.number(TiffTag.IMAGE_LENGTH, 0);
    double fullWidth = (double) page.number(TiffTag.IMAGE_WIDTH, 0);
    double fullHeight = (double) page.number(TiffTag.IMAGE_LENGTH, 0);
    // Each side may have been rounded by a pixel.
    boolean sameShape = Math.abs(width * fullHeight - height * fullWidth) <= fullWidth + fullHeight;
    return sameShape
        && width * height < fullWidth * fullHeight
        && (slide ? !description(other).matches("(?s).*\n(label|macro).*") : is(other, REDUCED));
  }

  private static boolean is(TiffDirectory directory, int kind) {
    return (directory.number(TiffTag.NEW_SUBFILE_TYPE, 0) & kind) != 0;
  }

  private static String description(TiffDirectory directory) {
    return directory.field(DESCRIPTION).map(TiffField::text).orElse("");
  }
}
