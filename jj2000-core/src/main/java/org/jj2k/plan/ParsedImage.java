package org.jj2k.plan;

import java.io.IOException;
import java.util.List;
import org.jj2k.codestream.Codestream;
import org.jj2k.codestream.MainHeader;
import org.jj2k.codestream.Profile;
import org.jj2k.color.ChannelMapping;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.ComponentFormat;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.packet.CodestreamIndex;

/**
 * What has been learned of an image from its headers, and is shared by all reads of it.
 *
 * @param file the boxes
 * @param index the codestream, and where its code-blocks lie as far as that is known yet
 * @param channels how the components become the channels of a picture
 */
public record ParsedImage(FileFormatReader file, CodestreamIndex index, ChannelMapping channels) {
  /** Reads the main header of one of a file's codestreams. */
  public static ParsedImage of(
      RandomAccessIO source, FileFormatReader file, int number, Limits limits) throws IOException {
    Codestream codestream = new Codestream(source, file.getCodeStreams().get(number));
    MainHeader main = codestream.header();
    List<ComponentFormat> components = main.geometry().components();
    return new ParsedImage(
        file,
        new CodestreamIndex(codestream, limits),
        new ChannelMapping(
            file.getHeader(),
            components,
            main.coding().style().componentTransform() && components.size() >= 3,
            Profile.isCinema(main.size().capabilities())));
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
    return channels.complete(FileMetadata.copyOf(file));
  }

  /** Throws if going through the whole image is past a limit. */
  public void checkLimits() throws IOException {
    new DecodePlan(this, new DecodeSettings(), false).estimate();
  }
}
