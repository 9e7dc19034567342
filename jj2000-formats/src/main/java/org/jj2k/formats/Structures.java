package org.jj2k.formats;

import static org.jj2k.io.WarningKind.DAMAGE;

import java.io.IOException;
import java.util.List;
import org.jj2k.formats.container.ContainerKind;
import org.jj2k.formats.container.Contents;
import org.jj2k.formats.container.Search;
import org.jj2k.formats.dicom.DicomFrames;
import org.jj2k.formats.film.Film;
import org.jj2k.formats.grib.GribFields;
import org.jj2k.formats.nitf.NitfSegments;
import org.jj2k.formats.pdf.PdfImages;
import org.jj2k.formats.tiff.SlideTiles;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/** Reads a container by its structure where that can be done, and else searches it. */
final class Structures {
  private Structures() {}

  /**
   * Returns the contents of a file, or null for a TIFF that has no JPEG 2000.
   *
   * @throws Jpeg2000Exception if a file of another kind has none
   */
  static @Nullable Contents read(RandomAccessIO file, ContainerKind kind, Limits limits)
      throws IOException {
    return switch (kind) {
      case DICOM -> new DicomFrames(file, limits);
      case GRIB -> new GribFields(file, limits);
      case TIFF -> ofSlide(file, limits);
      default -> readOrSearch(file, kind, limits);
    };
  }

  static Contents search(
      RandomAccessIO file, ContainerKind kind, List<Warning> faults, Limits limits)
      throws IOException {
    Contents found = new Search(file, kind, faults, limits);
    if (!found.has(0)) {
      throw refusal(kind.refusal(file), faults);
    }
    return found;
  }

  private static Contents readOrSearch(RandomAccessIO file, ContainerKind kind, Limits limits)
      throws IOException {
    Contents contents;
    try {
      contents =
          switch (kind) {
            case MXF -> Film.ofMxf(file, limits);
            case MJ2, MOV -> Film.ofBoxes(file, limits);
            case NITF -> NitfSegments.recognizes(file) ? new NitfSegments(file, limits) : null;
            case PDF -> hasPdfBox() ? PdfImages.open(file, limits) : null;
            default -> null;
          };
    } catch (LimitExceededException | UnsupportedFeatureException e) {
      throw e;
    } catch (Jpeg2000Exception damaged) {
      return search(
          file, kind, List.of(DAMAGE.warning(damaged.reason(), damaged.offset())), limits);
    }
    if (contents == null) {
      return search(file, kind, List.of(), limits);
    }
    if (contents.has(0)) {
      return contents;
    }
    // A search of a whole PDF file would find only what has been replaced.
    if (kind == ContainerKind.PDF && contents.faults().isEmpty()) {
      throw new Jpeg2000Exception(kind.refusal());
    }
    if (contents.others().isPresent()) {
      throw refusal(kind.refusal() + "; " + contents.others().get(), contents.faults());
    }
    return search(file, kind, contents.faults(), limits);
  }

  private static @Nullable Contents ofSlide(RandomAccessIO file, Limits limits) throws IOException {
    SlideTiles tiles = SlideTiles.find(file, limits).orElse(null);
    if (tiles != null && !tiles.has(0)) {
      throw refusal(ContainerKind.TIFF.refusal(), tiles.faults());
    }
    return tiles;
  }

  private static Jpeg2000Exception refusal(String reason, List<Warning> faults) {
    return new Jpeg2000Exception(
        faults.isEmpty() ? reason : reason + " that can be found: " + faults.get(0).message());
  }

  private static boolean hasPdfBox() {
    try {
      // Version 2 lacks this class.
      Class.forName("org.apache.pdfbox.Loader", false, Structures.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }
}
