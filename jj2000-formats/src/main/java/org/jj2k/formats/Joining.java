package org.jj2k.formats;

import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Georeferencing;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ImgDataJoiner;
import org.jj2k.image.Tiler;
import org.jj2k.io.Limits;
import org.jj2k.io.Warning;
import org.jj2k.picture.Picture;

/** Makes one image of several grey ones, which keeps what all of them state alike. */
final class Joining {
  private final List<FileMetadata> stated = new ArrayList<>();
  private final List<String> lost = new ArrayList<>();

  private Joining() {}

  /** Joins images, after replacing any palette by its colours. */
  static Picture join(List<SourceImage> images, Consumer<Warning> warn) throws IOException {
    Joining joining = new Joining();
    Set<String> comments = new LinkedHashSet<>();
    BlkImgDataSrc[] sources = new BlkImgDataSrc[images.size()];
    for (int i = 0; i < sources.length; i++) {
      Picture grey = images.get(i).picture().withoutPalette();
      sources[i] = Tiler.untile(grey.samples());
      if (sources[i].getNumComps() != 1) {
        throw new IllegalArgumentException(
            "input " + (i + 1) + " is not grey, and only grey inputs can be joined");
      }
      joining.stated.add(grey.meaning().readMetadata(warn));
      grey.meaning().warnings().forEach(warn);
      comments.addAll(grey.meaning().comments());
    }
    BlkImgDataSrc joined = new ImgDataJoiner(sources, new int[sources.length]);
    return Picture.of(joined, joining.shared(warn), List.copyOf(comments), Limits.defaults());
  }

  private FileMetadata shared(Consumer<Warning> warn) {
    FileMetadata first = stated.get(0);
    FileMetadata all = FileMetadata.NONE;
    if (agree("resolution", each -> each.header().resolution())) {
      all = first.header().resolution().map(all::withResolution).orElse(all);
    }
    if (agree(
        "georeferencing",
        each -> each.georeferencing().map(Georeferencing::toGeoTiff).map(ByteBuffer::wrap))) {
      first.georeferencing().flatMap(Georeferencing::warning).ifPresent(warn);
      all = first.georeferencing().map(all::withGeoreferencing).orElse(all);
    }
    if (agree("Exif", each -> each.exif().map(ByteBuffer::wrap))) {
      all = first.exif().map(all::withExif).orElse(all);
    }
    if (agree("XMP", each -> each.xmp().map(ByteBuffer::wrap))) {
      all = first.xmp().map(all::withXmp).orElse(all);
    }
    if (agree("IPTC", each -> each.iptc().map(ByteBuffer::wrap))) {
      all = first.iptc().map(all::withIptc).orElse(all);
    }
    if (!lost.isEmpty()) {
      warn.accept(
          LOSS.warning(
              "the joined inputs differ in their "
                  + String.join(", ", lost)
                  + ", so that is left out"));
    }
    if (stated.stream().anyMatch(Joining::statesMore)) {
      warn.accept(LOSS.warning("the profiles and further boxes of joined inputs are left out"));
    }
    return all;
  }

  private boolean agree(String what, Function<FileMetadata, Object> part) {
    boolean alike = stated.stream().map(part).distinct().count() == 1;
    if (!alike) {
      lost.add(what);
    }
    return alike;
  }

  private static boolean statesMore(FileMetadata metadata) {
    FileMetadata rest = metadata.withoutResolution().withoutExif().withoutXmp().withoutIptc();
    return (rest.georeferencing().isPresent() ? rest.withoutGeoreferencing() : rest).needsBoxes();
  }
}
