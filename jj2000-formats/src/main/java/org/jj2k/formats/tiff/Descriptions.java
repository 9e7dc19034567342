package org.jj2k.formats.tiff;

import static org.jj2k.io.WarningKind.DAMAGE;
import static org.jj2k.io.WarningKind.LOSS;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Georeferencing;
import org.jj2k.fileformat.Resolution;
import org.jj2k.fileformat.content.Photoshop;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffField;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.formats.picture.Exif;

/** Carries over what a directory says besides its samples: resolution, place, Exif, XMP, IPTC. */
final class Descriptions {
  private Descriptions() {}

  static FileMetadata addTo(DescribedBands meaning, Layout layout) {
    Page page = layout.page;
    TiffDirectory tags = page.tags();
    FileMetadata metadata = meaning.metadata();
    metadata = resolution(page).map(metadata::withResolution).orElse(metadata);
    metadata = place(meaning, layout).map(metadata::withGeoreferencing).orElse(metadata);
    metadata = bytes(tags, TiffTag.XMP).map(metadata::withXmp).orElse(metadata);
    Optional<byte[]> resources = bytes(tags, TiffTag.PHOTOSHOP_RESOURCES);
    metadata =
        bytes(tags, TiffTag.IPTC)
            .or(() -> resources.flatMap(Photoshop::iptc))
            .map(metadata::withIptc)
            .orElse(metadata);
    TiffDirectory exif = tags.select(TiffTag::isDescriptive);
    if (Exif.hasMakerNote(exif)) {
      page.warn(LOSS, "its maker note is moved, so positions inside it may no longer hold");
    }
    Set<Integer> unread = tags.unread();
    if (unread.remove(TiffTag.PHOTOSHOP_LAYERS)) {
      page.warn(LOSS, "its Photoshop layers are left out");
    }
    if (!unread.isEmpty()) {
      page.warn(
          tags.isDamaged() ? DAMAGE : LOSS,
          "the tags " + unread + " are left out, being damaged, too large or pointers");
    }
    return exif.isEmpty() ? metadata : metadata.withExif(exif.toFile());
  }

  private static Optional<byte[]> bytes(TiffDirectory tags, int tag) {
    return tags.field(tag).map(TiffField::bytes);
  }

  private static Optional<Resolution> resolution(Page page) {
    Optional<Resolution> resolution = Exif.resolution(page.tags());
    double[] across = page.tags().reals(TiffTag.X_RESOLUTION);
    double[] down = page.tags().reals(TiffTag.Y_RESOLUTION);
    // Writers that know no resolution state 0, or square pixels of 1 or 72 with no unit. Any other
    // number is a scale, whose unit ImageJ for one names in the description.
    boolean stated =
        across.length > 0
            && across[0] > 0
            && !(Arrays.equals(across, down) && (across[0] == 1 || across[0] == 72));
    if (resolution.isEmpty() && stated) {
      page.warn(
          LOSS,
          "its resolution is left out, since it lacks a unit or a direction: "
              + (float) across[0]
              + " pixels across");
    }
    return resolution;
  }

  private static Optional<Georeferencing> place(DescribedBands meaning, Layout layout) {
    OptionalLong noData = layout.page.noData();
    boolean applied = layout.photometric == Photometric.PALETTE && !meaning.metadata().hasPalette();
    boolean lost = noData.isPresent() && (applied || layout.photometric == Photometric.CIE_LAB);
    if (lost) {
      layout.page.warn(
          LOSS, "its no-data value is left out, since the samples are stated another way");
    }
    IntPredicate kept =
        tag -> TiffTag.GEOGRAPHIC.contains(tag) && !(lost && tag == TiffTag.GDAL_NO_DATA);
    TiffDirectory tags = layout.page.tags().select(kept);
    if (noData.isPresent() && layout.photometric == Photometric.WHITE_IS_ZERO) {
      long inverted = noData.getAsLong() ^ Colors.inversion(meaning.formats().get(0));
      tags.put(TiffTag.GDAL_NO_DATA, TiffField.ofText(Long.toString(inverted)));
    }
    return tags.isEmpty() ? Optional.empty() : Georeferencing.ofGeoTiff(tags.toFile());
  }
}
