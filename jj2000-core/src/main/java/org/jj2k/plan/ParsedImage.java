package org.jj2k.plan;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jj2k.codestream.Codestream;
import org.jj2k.codestream.MainHeader;
import org.jj2k.codestream.Profile;
import org.jj2k.color.ChannelMapping;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Jp2Header;
import org.jj2k.image.ComponentFormat;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.io.Warning;
import org.jj2k.metadata.PixelFormats;
import org.jj2k.packet.CodestreamIndex;
import org.jj2k.row.FloatBits;
import org.jspecify.annotations.Nullable;

/**
 * What has been learned of an image from its headers, and is shared by all reads of it.
 *
 * @param file the boxes
 * @param index the codestream, and where its code-blocks lie as far as that is known yet
 * @param channels how the components become the channels of a picture
 * @param restated what is said of the samples in place of the boxes, or null
 * @param unreadFormat that the boxes call the integers something else
 */
public record ParsedImage(
    FileFormatReader file,
    CodestreamIndex index,
    ChannelMapping channels,
    @Nullable FileMetadata restated,
    Optional<Warning> unreadFormat) {
  /** Reads the main header of one of a file's codestreams. */
  public static ParsedImage of(
      RandomAccessIO source, FileFormatReader file, int number, Limits limits) throws IOException {
    Codestream codestream = new Codestream(source, file.getCodeStreams().get(number));
    ChannelMapping channels = mapping(file.getHeader(), codestream.header());
    List<ComponentFormat> formats = codestream.header().geometry().components();
    if (FloatBits.areIn(formats)
        && (channels.isEncoded() || file.getHeader().palette().isPresent())) {
      throw new UnsupportedFeatureException(
          "floats are not supported as YCbCr or with a palette", -1);
    }
    if (channels.color().lab().isPresent()
        && formats.stream().anyMatch(each -> each.floating() || each.depth() == Integer.SIZE)) {
      throw new UnsupportedFeatureException("CIELab is not supported in floats or in 32 bits", -1);
    }
    return new ParsedImage(
        file,
        new CodestreamIndex(codestream, limits),
        channels,
        null,
        number == 0 ? PixelFormats.check(file, formats) : Optional.empty());
  }

  private static ChannelMapping mapping(Jp2Header boxes, MainHeader main) {
    List<ComponentFormat> components = main.geometry().components();
    return new ChannelMapping(
        boxes,
        components,
        main.coding().style().componentTransform() && components.size() >= 3,
        Profile.isCinema(main.size().capabilities()));
  }

  /** Returns the same samples, of which other metadata is said. */
  public ParsedImage withMetadata(FileMetadata metadata) {
    return new ParsedImage(
        file, index, mapping(metadata.header(), header()), metadata, unreadFormat);
  }

  /** Returns what is said of colours, palette and resolution. */
  public Jp2Header boxes() {
    return restated == null ? file.getHeader() : restated.header();
  }

  /** Tells whether this is the file's first codestream, which its boxes describe. */
  public boolean isFirst() {
    return index.codestream().start() == file.getFirstCodeStreamPos();
  }

  public MainHeader header() {
    return index.codestream().header();
  }

  /** Reads all that the boxes say, for a new file of the stored components. */
  public FileMetadata readMetadata() throws IOException {
    FileMetadata metadata = restated == null ? FileMetadata.copyOf(file) : restated;
    // The components say that they are floats, and a new file's may not be.
    return channels.complete(
        FloatBits.areIn(header().geometry().components())
            ? metadata.withPixelFormats(List.of())
            : metadata);
  }

  /** Throws if going through the whole image is past a limit. */
  public void checkLimits() throws IOException {
    new DecodePlan(this, new DecodeSettings(), false).estimate();
  }
}
