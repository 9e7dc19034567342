package org.jj2k.formats.tiff;

import static org.jj2k.io.WarningKind.DAMAGE;
import static org.jj2k.io.WarningKind.LOSS;
import static org.jj2k.io.WarningKind.NOTE;
import static org.jj2k.io.WarningKind.UNREADABLE_IMAGES;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.jj2k.DecodeOptions;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffField;
import org.jj2k.fileformat.tiff.TiffFile;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.formats.picture.Exif;
import org.jj2k.io.InvalidRequestException;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.WarningKind;
import org.jj2k.picture.Picture;

/**
 * The images of a file. A directory is one unless it is a mask, or a smaller copy of another: an
 * overview after it, or a preview before it.
 */
public final class Pages {
  // The bits of NewSubfileType.
  private static final int REDUCED = 1;
  private static final int MASK = 4;

  /** The tag that NewSubfileType replaced, and its value for a reduced image. */
  private static final int SUBFILE_TYPE = 255;

  private static final int OLD_REDUCED = 2;

  /** A tag with a value for each plane. */
  private static final int METAMORPH_PLANES = 33629;

  /**
   * So many directories after an image are looked at, to open only that; the rest count as pages.
   */
  private static final int MOST_EXAMINED = 64;

  private static final int MOST_COUNTED = 1 << 16;
  private static final Set<Integer> TELLING =
      Set.of(
          TiffTag.NEW_SUBFILE_TYPE,
          SUBFILE_TYPE,
          TiffTag.IMAGE_WIDTH,
          TiffTag.IMAGE_LENGTH,
          TiffTag.COMPRESSION,
          TiffTag.IMAGE_DESCRIPTION,
          TiffTag.SOFTWARE,
          TiffTag.SUB_DIRECTORIES);

  /** An image: where its directory is, and that of a preview, which may describe it; or 0. */
  private static final class Image {
    final long position;
    long preview;
    boolean masked;
    final List<Long> overviews = new ArrayList<>();

    Image(long position) {
      this.position = position;
    }
  }

  private final RandomAccessIO bytes;
  private final Limits limits;
  private final TiffFile file;
  private final List<Long> positions;
  private final List<Image> images = new ArrayList<>();
  private boolean broken;

  /**
   * Finds the images.
   *
   * @param index the directory that is to be the first, whatever it is
   * @param all whether more than the first may be opened
   */
  public Pages(RandomAccessIO bytes, Limits limits, OptionalInt index, boolean all)
      throws IOException {
    this.bytes = bytes;
    this.limits = limits;
    this.file = new TiffFile(bytes, limits);
    int first = index.orElse(0);
    Set<Long> chain = new LinkedHashSet<>(List.of(file.first()));
    boolean cut = false;
    try {
      long next = file.next(file.first());
      while (next != 0 && (all || chain.size() - MOST_COUNTED < first) && !chain.contains(next)) {
        long after = file.next(next);
        chain.add(next);
        next = after;
      }
    } catch (Jpeg2000Exception outsideTheFile) {
      cut = true;
      broken = index.isEmpty();
    }
    this.positions = List.copyOf(chain);
    if (first >= positions.size()) {
      String none =
          "there is no image " + first + ": the last has the index " + (positions.size() - 1);
      throw cut
          ? new Jpeg2000Exception(none + ", and the file is damaged")
          : new InvalidRequestException(none);
    }
    sort(
        positions.subList(first, positions.size()),
        all ? Integer.MAX_VALUE : MOST_EXAMINED,
        index.isEmpty());
  }

  /** Returns the directories of JPEG 2000, those below others too. */
  List<Long> codedDirectories() throws IOException {
    Set<Long> all = new LinkedHashSet<>();
    for (long position : positions) {
      all.add(position);
      Arrays.stream(skim(position).numbers(TiffTag.SUB_DIRECTORIES))
          .limit(MOST_EXAMINED)
          .forEach(all::add);
    }
    List<Long> coded = new ArrayList<>();
    for (long position : all) {
      TiffDirectory tags = skim(position);
      broken |= tags.isEmpty();
      if (Compression.isJpeg2000(tags)) {
        coded.add(position);
      }
    }
    return coded;
  }

  /** Tells whether a directory has been met that is announced and cannot be read. */
  boolean isBroken() {
    return broken;
  }

  Page page(long position, DecodeOptions decoding) throws IOException {
    return page(position, file.read(position), decoding);
  }

  public int count() {
    return images.size();
  }

  /** Opens an image. The file must stay open while its samples are read. */
  public Picture open(int number, DecodeOptions decoding) throws IOException {
    Image image = images.get(number);
    TiffDirectory tags = file.read(image.position);
    Page page = page(image.position, tags, decoding);
    if (image.preview != 0) {
      inherit(page, file.read(image.preview));
    }
    if (image.masked) {
      page.warn(LOSS, "its transparency mask is left out");
    }
    if (broken) {
      page.warn(DAMAGE, "a further image is announced but not there, so the file may be cut short");
    }
    if (isReduced(tags) && image.position == positions.get(0)) {
      page.warn(NOTE, "the image that is read is marked as a reduced copy of another");
    }
    if (positions.size() == 1 && isStack(tags)) {
      page.warn(UNREADABLE_IMAGES, "only the first slice of its stack is read");
    }
    warnOfSubDirectories(page, tags, image.position);
    if (image.preview != 0) {
      warnOfSubDirectories(page, skim(image.preview), image.position);
    }
    Picture picture = ImgReaderTIFF.open(page);
    if (!Compression.isJpeg2000(tags)) {
      return picture;
    }
    int level = 0;
    int at = positions.indexOf(image.position);
    while (level < Math.min(at, MOST_EXAMINED) && isReduced(skim(positions.get(at - level)))) {
      level++;
    }
    if (level > 0 && SlideColors.mayBeOfLibvips(page)) {
      Picture above = ImgReaderTIFF.open(page(positions.get(at - 1), decoding));
      return Pyramid.mendedLevel(picture, above, level, page);
    }
    List<Picture> overviews = overviews(image, page);
    return picture.withOverviews(
        () -> SlideColors.mayBeOfLibvips(page) ? Pyramid.mended(picture, overviews) : overviews);
  }

  private Page page(long position, TiffDirectory tags, DecodeOptions decoding) throws IOException {
    TiffDirectory first = skim(file.first());
    String software = first.field(TiffTag.SOFTWARE).map(TiffField::text).orElse("");
    return new Page(
        bytes, file.order(), position, tags, software + description(first), limits, decoding);
  }

  /** Opens the pyramid of a slide, but for levels that are damaged, which a larger one replaces. */
  private List<Picture> overviews(Image image, Page page) throws IOException {
    List<Long> levels = new ArrayList<>(image.overviews);
    Arrays.stream(page.tags().numbers(TiffTag.SUB_DIRECTORIES))
        .limit(MOST_EXAMINED)
        .forEach(levels::add);
    DecodeOptions quiet =
        page.decoding()
            .withWarningListener(
                warning -> {
                  if (warning.kind() == WarningKind.DAMAGE) {
                    page.warnings().accept(warning);
                  }
                });
    List<Picture> overviews = new ArrayList<>();
    for (long level : levels.subList(0, Math.min(levels.size(), MOST_EXAMINED))) {
      TiffDirectory tags = skim(level);
      if (Compression.isJpeg2000(tags) && !is(tags, MASK) && isOverview(tags, page.tags())) {
        try {
          overviews.add(ImgReaderTIFF.open(page(level, file.read(level), quiet)));
        } catch (Jpeg2000Exception unusable) {
          page.warn(
              unusable instanceof LimitExceededException ? NOTE : DAMAGE,
              "a level of its pyramid is not used: " + unusable.reason());
        }
      }
    }
    return overviews;
  }

  private void sort(List<Long> chain, int examined, boolean mayPassOver) throws IOException {
    TiffDirectory current = new TiffDirectory();
    for (int i = 0; i < chain.size(); i++) {
      TiffDirectory tags = i < examined ? skim(chain.get(i)) : new TiffDirectory();
      Image last = images.isEmpty() ? null : images.get(images.size() - 1);
      if (last != null && is(tags, MASK)) {
        // A mask follows its page.
        last.masked = true;
      } else if (last != null && isOverview(tags, current)) {
        last.overviews.add(chain.get(i));
      } else {
        Image image = new Image(chain.get(i));
        for (long child : mayPassOver ? children(tags) : new long[0]) {
          // TIFF/EP and DNG keep the picture below its preview.
          if (image.preview == 0 && isPreview(tags, skim(child))) {
            image = new Image(child);
            image.preview = chain.get(i);
          }
        }
        tags = image.preview == 0 ? tags : skim(image.position);
        if (last != null
            && mayPassOver
            && isPreview(current, tags)
            && (images.size() == 1 || isOverview(current, tags))) {
          image.preview = last.preview != 0 ? last.preview : last.position;
          images.remove(images.size() - 1);
        }
        images.add(image);
        current = tags;
      }
    }
  }

  /**
   * ImageJ past 4 GiB, tifffile on request and MetaMorph always write the first directory alone,
   * and all slices after it.
   */
  private static boolean isStack(TiffDirectory tags) {
    return description(tags).matches("(?s)ImageJ=.*\nimages=(?!1\\b).*|\\{.*\"truncated\": ?true.*")
        || tags.field(METAMORPH_PLANES).filter(planes -> planes.count() > 1).isPresent();
  }

  /** Gives a page what only its preview says of the picture. */
  private static void inherit(Page page, TiffDirectory preview) {
    TiffDirectory tags = page.tags();
    TiffDirectory stated =
        preview.select(
            tag -> TiffTag.isDescriptive(tag) || tag == TiffTag.XMP || tag == TiffTag.IPTC);
    boolean differs =
        !stated.select(tag -> contradicts(preview, tags, tag)).isEmpty()
            || (Exif.resolution(preview).isPresent() && Exif.resolution(tags).isEmpty());
    tags.putAll(stated.select(tag -> tags.field(tag).isEmpty() && tags.child(tag).isEmpty()));
    // One of another shape may be another picture, such as a label.
    page.warn(
        isOverview(preview, tags) ? NOTE : LOSS,
        "the full picture is read, and not the preview that comes before it");
    if (differs) {
      page.warn(LOSS, "a description or a resolution that only its preview has is left out");
    }
    for (int tag : List.of(TiffTag.ICC_PROFILE, TiffTag.GEO_KEYS)) {
      if (preview.field(tag).isPresent() && tags.field(tag).isEmpty()) {
        page.warn(LOSS, "a profile or a position that only its preview has is left out");
      }
    }
  }

  /** That tifffile describes each by its own shape is no contradiction. */
  private static boolean contradicts(TiffDirectory preview, TiffDirectory page, int tag) {
    TiffField said = preview.field(tag).orElse(null);
    return said != null
        && !said.text().matches("\\{\"shape\": [^]]*]}")
        && page.field(tag).filter(own -> !Arrays.equals(own.bytes(), said.bytes())).isPresent();
  }

  private void warnOfSubDirectories(Page page, TiffDirectory parent, long own) throws IOException {
    long[] children = parent.numbers(TiffTag.SUB_DIRECTORIES);
    for (int i = 0; i < children.length; i++) {
      TiffDirectory child = i < MOST_EXAMINED ? skim(children[i]) : new TiffDirectory();
      if (children[i] != own && (is(child, MASK) || !isOverview(child, page.tags()))) {
        page.warn(UNREADABLE_IMAGES, "the images in its sub-directories (tag 330) are left out");
        return;
      }
    }
  }

  private static long[] children(TiffDirectory tags) {
    long[] children = isReduced(tags) ? tags.numbers(TiffTag.SUB_DIRECTORIES) : new long[0];
    return Arrays.copyOf(children, Math.min(MOST_EXAMINED, children.length));
  }

  /** Returns the tags that tell what a directory is, or none if it is damaged. */
  private TiffDirectory skim(long position) throws IOException {
    try {
      return file.read(position, TELLING::contains);
    } catch (Jpeg2000Exception damaged) {
      return new TiffDirectory();
    }
  }

  /** A preview may have another shape than its picture, having been padded or cut to a size. */
  private static boolean isPreview(TiffDirectory other, TiffDirectory page) {
    return isReduced(other) && !is(page, MASK) && area(other) < area(page);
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
        && area(other) > 0
        && area(other) < area(page)
        && (slide ? !description(other).matches("(?s).*\n(label|macro).*") : isReduced(other));
  }

  private static double area(TiffDirectory tags) {
    return (double) tags.number(TiffTag.IMAGE_WIDTH, 0) * tags.number(TiffTag.IMAGE_LENGTH, 0);
  }

  private static boolean isReduced(TiffDirectory tags) {
    return is(tags, REDUCED) || tags.number(SUBFILE_TYPE, 0) == OLD_REDUCED;
  }

  private static boolean is(TiffDirectory directory, int kind) {
    return (directory.number(TiffTag.NEW_SUBFILE_TYPE, 0) & kind) != 0;
  }

  private static String description(TiffDirectory directory) {
    return directory.field(TiffTag.IMAGE_DESCRIPTION).map(TiffField::text).orElse("");
  }
}
