package org.jj2k.formats;

import java.io.IOException;
import java.nio.channels.Channels;
import java.util.Optional;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.View;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Resolution;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorInfo;

/** A JPEG 2000 image, or the window, resolution and components of it that options choose. */
record Jpeg2000Content(Jpeg2000Image image, DecodeOptions options) implements Content {
  @Override
  public BlkImgDataSrc stored() throws IOException {
    return image.pipeline(options.withView(View.COMPONENTS));
  }

  @Override
  public FileMetadata metadata() throws IOException {
    // The boxes describe all components, so they say nothing of some.
    boolean all = options.components().isEmpty();
    FileMetadata metadata = all ? image.readMetadata() : FileMetadata.NONE;
    return all && options.reduce() == 0
        ? metadata
        : resolution().map(metadata::withResolution).orElse(metadata);
  }

  @Override
  public Channels picture() throws IOException {
    boolean chosen = !options.components().isEmpty();
    BlkImgDataSrc samples =
        image.pipeline(options.withView(chosen ? View.UPSAMPLED : View.PICTURE));
    // A caller's stage may have taken channels away.
    boolean known = !chosen && samples.getNumComps() >= image.color().channels();
    return new Channels(
        samples, known ? image.color() : ColorInfo.guess(samples.getNumComps()), !known);
  }

  @Override
  public Optional<Resolution> resolution() {
    return image.resolution().map(this::reduced);
  }

  private Resolution reduced(Resolution full) {
    double across = Math.scalb(full.horizontalPixelsPerMeter(), -options.reduce());
    double down = Math.scalb(full.verticalPixelsPerMeter(), -options.reduce());
    boolean sane = Math.min(across, down) > 1e-9 && Math.max(across, down) < 1e12;
    return options.reduce() > 0 && sane ? Resolution.ofPixelsPerMeter(across, down) : full;
  }
}
