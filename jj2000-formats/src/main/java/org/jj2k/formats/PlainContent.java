package org.jj2k.formats;

import java.nio.channels.Channels;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jj2k.color.Picture;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Jp2Header;
import org.jj2k.formats.picture.StoredImage;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;
import org.jj2k.io.Warning;
import org.jj2k.stage.Strips;
import org.jj2k.stage.Upsampler;

/** Stored samples with their metadata, from a file of another format or from a program. */
record PlainContent(BlkImgDataSrc stored, FileMetadata metadata, List<String> comments)
    implements Content {
  PlainContent(StoredImage image) {
    this(image.samples(), image.metadata(), image.comments());
  }

  PlainContent(BlkImgDataSrc stored, FileMetadata metadata) {
    this(stored, metadata, List.of());
  }

  @Override
  public Channels picture() {
    Picture picture = pictureOf(metadata.header());
    return new Channels(apply(picture), picture.color(), picture.statedColor());
  }

  @Override
  public FileMetadata metadata(Consumer<Warning> warn) {
    return metadata;
  }

  /** Returns the channels that the palette gives, in the file's order and colour space. */
  PlainContent withoutPalette(Consumer<Warning> warn) {
    Jp2Header header = metadata.header();
    Jp2Header lookUpOnly =
        new Jp2Header(
            Optional.empty(),
            List.of(),
            List.of(),
            Optional.empty(),
            header.palette(),
            header.componentMapping(),
            List.of(),
            Optional.empty(),
            Optional.empty());
    FileMetadata kept = metadata.hasPalette() ? GdalTags.withoutNoData(metadata, warn) : metadata;
    return new PlainContent(apply(pictureOf(lookUpOnly)), kept.withoutPalette(), comments);
  }

  private Picture pictureOf(Jp2Header header) {
    return new Picture(header, stored.getGeometry().components(), false);
  }

  private BlkImgDataSrc apply(Picture picture) {
    ImageGeometry geometry = stored.getGeometry();
    boolean subsampled = geometry.components().stream().anyMatch(ComponentFormat::isSubsampled);
    return Strips.addStage(
        stored,
        source -> picture.apply(subsampled ? new Upsampler(source, geometry.fullArea()) : source));
  }
}
