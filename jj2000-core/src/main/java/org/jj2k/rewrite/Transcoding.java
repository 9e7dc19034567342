package org.jj2k.rewrite;

import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jj2k.codestream.Codestream;
import org.jj2k.codestream.StrayBytes;
import org.jj2k.codestream.TilePart;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.SegmentPlace;
import org.jj2k.codestream.marker.SegmentWriter;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.TilePartOrder;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Warning;
import org.jj2k.metadata.Losses;
import org.jj2k.packet.TileLayout;
import org.jj2k.plan.EncodePlan;
import org.jj2k.plan.EncodeSettings;
import org.jj2k.plan.ParsedImage;
import org.jj2k.plan.Settings;

/** Runs the transcoder, and carries over or warns of all else in the file, as rewriting does. */
public final class Transcoding {
  private Transcoding() {}

  /** Recodes an image as HTJ2K or as Part 1. */
  public static void transcode(
      ParsedImage image, EncodeSettings values, boolean highThroughput, OutputStream out)
      throws IOException {
    // Damage in the boxes does not touch the samples; that in the codestream is refused.
    Consumer<Warning> listener = values.warnings();
    image.file().getWarnings().forEach(listener);
    image.checkLimits();
    // A file that is refused has lost nothing, so these wait until it is written.
    List<Warning> losses = new ArrayList<>();
    FileMetadata stated = values.metadata != null ? values.metadata : image.readMetadata();
    FileMetadata metadata =
        values.bare ? stated : new LostBoxes(image.file(), losses::add).leaveOutOf(stated);
    if (values.bare && (image.file().isJP2() || image.restated() != null)) {
      Losses.ofBareCodestream(stated, losses::add);
    }
    CarriedChecksums checksums =
        CarriedChecksums.of(image, values, values.checksums, values.bare, true, losses::add);
    TileLayout first = TileLayout.read(image.index(), 0);
    Set<OptionalMarker> markers = first.markers();
    markers.addAll(values.markers);
    SegmentWriter carried = new SegmentWriter();
    carrySegments(image.index().codestream(), markers, carried, losses::add);
    if (values.tilePartOrder == TilePartOrder.RESOLUTION) {
      Settings.requireResolutionsFirst(
          values.division().orElseThrow(), first.tile().style().progression(), 1);
    }
    EncodeSettings kept =
        values.with(
            next -> {
              next.markers = markers;
              next.tileParts = values.division().orElse(first.nearestDivision());
              next.tilePartOrder = Objects.requireNonNullElse(values.tilePartOrder, first.order());
              next.checksums = checksums.wanted();
            });
    new EncodePlan(kept)
        .transcode(image, highThroughput, metadata, carried, checksums.samples(), out);
    losses.forEach(listener);
  }

  private static void carrySegments(
      Codestream codestream,
      Set<OptionalMarker> markers,
      SegmentWriter carried,
      Consumer<Warning> losses)
      throws IOException {
    NewHeader header =
        new NewHeader(
            codestream.header(),
            new RewriteSettings(),
            new SourceBytes(codestream.source()),
            losses,
            true);
    // No profile is known to hold after recoding.
    header.warnOfDroppedProfile();
    header.copy(codestream.header().segments(), NewHeader.OF_PACKETS, false, carried);

    for (TilePart part : codestream.findAllTileParts()) {
      for (SegmentPlace place : codestream.readHeader(part).segments()) {
        if (place.marker() == Marker.PLT) {
          markers.add(OptionalMarker.PLT);
        } else if (place.marker() != Marker.COM && !NewHeader.OF_PACKETS.contains(place.marker())) {
          String name = Marker.name(place.marker());
          losses.accept(LOSS.warning("a tile's " + name + " segment is left out", place.offset()));
        }
      }
    }
    try {
      header.copy(StrayBytes.findComments(codestream, losses), Set.of(), false, carried);
    } catch (Jpeg2000Exception further) {
      losses.accept(
          LOSS.warning("a further codestream follows, and is left out", further.offset()));
    }
  }
}
