package org.jj2k.plan;

import java.io.IOException;
import org.jj2k.codestream.MainHeader;
import org.jj2k.color.ChannelMapping;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.packet.CodestreamIndex;

/**
 * What has been learned of an image from its headers, and is shared by all reads of it.
 *
 * @param file the boxes
 * @param index the codestream, and where its code-blocks lie as far as that is known yet
 * @param channels how the components become the channels of a picture
 */
public record ParsedImage(FileFormatReader file, CodestreamIndex index, ChannelMapping channels) {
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
