package org.jj2k.formats;

import static org.jj2k.io.WarningKind.DAMAGE;
import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import org.jj2k.fileformat.FileFormatBoxes;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Georeferencing;
import org.jj2k.fileformat.Resolution;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.formats.jpeg.ImgWriterJPEG;
import org.jj2k.formats.picture.Exif;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.WarningKind;
import org.jj2k.metadata.GdalTags;
import org.jj2k.metadata.Losses;
import org.jj2k.picture.Meaning;

/** Fits what is said about a picture to what a format can hold, and names the rest. */
final class MetadataFitter {
  private final WriteOptions options;
  private final PictureFormat format;
  private final List<String> lost = new ArrayList<>();

  final FileMetadata metadata;
  final List<String> comments;
  final Optional<Resolution> resolution;

  MetadataFitter(Meaning meaning, WriteOptions options) throws IOException {
    this.options = options;
    this.format = options.format;
    FileMetadata all = read(meaning);
    Optional<Resolution> stated = all.header().resolution();
    this.resolution = stated.filter(each -> format.holdsResolution() && fits(each));
    note(stated.isPresent() && resolution.isEmpty(), "the resolution");
    boolean described = format.holdsDescriptions() && !options.stripped;
    this.comments = described ? meaning.comments() : List.of();
    // Most files have no such boxes, and their command starts sooner without these steps.
    FileMetadata plain =
        all.boxTypes().isEmpty() ? all : all.withoutXmp().withoutExif().withoutIptc();
    if (!described && !options.stripped) {
      note(all.xmp().isPresent(), "XMP");
      note(all.exif().isPresent(), "Exif");
      note(all.iptc().isPresent(), "IPTC");
      note(!meaning.comments().isEmpty(), "the comments");
    }
    this.metadata = !described ? plain : format == PictureFormat.JPEG ? fittedToSegments(all) : all;
    noteBoxes(plain);
    if (!lost.isEmpty()) {
      options.warn(LOSS, format + " cannot hold " + String.join(", ", lost));
    }
    if (format == PictureFormat.TIFF) {
      warnOfExifInTiff();
    }
    Losses.ofOrientation(all, metadata, options.warningListener);
  }

  /** Boxes that are too large to copy do not stand in the way of the picture. */
  private FileMetadata read(Meaning meaning) throws IOException {
    try {
      return meaning.readMetadata(options.warningListener);
    } catch (LimitExceededException tooLarge) {
      options.warn(LOSS, "the metadata is left out: " + tooLarge.getMessage());
      return FileMetadata.NONE;
    }
  }

  /** JPEG keeps Exif and XMP in one marker segment each. */
  private FileMetadata fittedToSegments(FileMetadata all) {
    boolean longExif =
        all.exif().filter(data -> data.length > ImgWriterJPEG.MAX_METADATA).isPresent();
    boolean longXmp =
        all.xmp().filter(data -> data.length > ImgWriterJPEG.MAX_METADATA).isPresent();
    note(longExif, "Exif of this length");
    note(longXmp, "XMP of this length");
    FileMetadata fitted = longExif ? all.withoutExif() : all;
    return longXmp ? fitted.withoutXmp() : fitted;
  }

  private void noteBoxes(FileMetadata plain) {
    if (plain.boxTypes().isEmpty()) {
      return;
    }
    List<Integer> others = plain.withoutGeoreferencing().boxTypes();
    if (others.size() < plain.boxTypes().size()) {
      Optional<Georeferencing> stated = plain.georeferencing();
      Optional<Georeferencing> place = stated.filter(any -> format == PictureFormat.TIFF);
      boolean measures =
          stated.flatMap(Georeferencing::noData).isPresent() || !GdalTags.scales(plain).isEmpty();
      if (measures && place.isEmpty() && !options.values) {
        options.warn(
            WarningKind.SCALE_LOSS,
            format
                + " cannot hold what the samples measure: a scale, an offset or a no-data value");
      }
      note(
          place.isEmpty() && !(measures && stated.filter(Georeferencing::hasPosition).isEmpty()),
          format == PictureFormat.TIFF ? "this kind of georeferencing" : "the georeferencing");
      note(
          place.isPresent() && plain.hasFurtherGml(),
          "what the GMLJP2 states besides the position");
      place.flatMap(Georeferencing::warning).ifPresent(options.warningListener);
    }
    // A UUID info box only says where the other boxes are explained.
    for (int type : new LinkedHashSet<>(others)) {
      note(
          type != FileFormatBoxes.UUID_INFO_BOX && lost.size() < 12,
          "the '" + FileFormatBoxes.name(type).trim() + "' box");
    }
  }

  /** Exif is taken apart for TIFF, whereas the other formats hold it whole. */
  private void warnOfExifInTiff() {
    if (metadata.exif().isEmpty()) {
      return;
    }
    TiffDirectory exif = Exif.of(metadata).orElse(null);
    if (exif == null || !exif.unread().isEmpty()) {
      options.warn(DAMAGE, "the Exif data is damaged, and what cannot be read of it is left out");
    } else if (Exif.hasMakerNote(exif)) {
      options.warn(LOSS, "the camera's maker note has moved, and may no longer be readable");
    }
  }

  /** The formats state whole pixels per metre, or hundredths per inch, in 32 bits. */
  private static boolean fits(Resolution resolution) {
    double across = resolution.horizontalPixelsPerMeter();
    double down = resolution.verticalPixelsPerMeter();
    return Math.min(across, down) >= 1 && Math.max(across, down) < 1e9;
  }

  private void note(boolean isLost, String what) {
    if (isLost) {
      lost.add(what);
    }
  }
}
