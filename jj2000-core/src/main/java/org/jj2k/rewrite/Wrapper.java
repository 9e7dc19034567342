package org.jj2k.rewrite;

import static org.jj2k.io.WarningKind.NOTE;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jj2k.check.Examination;
import org.jj2k.codestream.Codestream;
import org.jj2k.codestream.ImageSize;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.fileformat.BitDepth;
import org.jj2k.fileformat.Box;
import org.jj2k.fileformat.FileFormatBoxes;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.fileformat.FileFormatWriter;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.content.RawBox;
import org.jj2k.image.Region;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Warning;
import org.jj2k.metadata.Losses;
import org.jj2k.picture.Placement;
import org.jj2k.plan.ParsedImage;
import org.jspecify.annotations.Nullable;

/**
 * Puts boxes around the new codestream. Sound boxes of which nothing is to change are copied as
 * they are, in their order. Otherwise they are written anew from what they say.
 */
final class Wrapper {
  private final ParsedImage image;
  private final FileFormatReader file;
  private final Codestream codestream;
  private final RewriteSettings values;
  private final SourceBytes source;
  private final Consumer<Warning> warnings;

  /** The boxes to copy, that of the codestream among them. */
  private final List<Box> copied = new ArrayList<>();

  private @Nullable FileFormatWriter written;

  /** Plans the boxes, and refuses a file whose boxes are damaged or would lose an image. */
  Wrapper(ParsedImage image, RewriteSettings values, SourceBytes source, Consumer<Warning> warnings)
      throws IOException {
    this.image = image;
    this.file = image.file();
    this.codestream = image.index().codestream();
    this.values = values;
    this.source = source;
    this.warnings = warnings;

    boolean bare = values.bare != null ? values.bare : !file.isJP2();
    if (bare && values.metadata != null) {
      throw new IllegalArgumentException("a bare codestream has no boxes for metadata");
    }
    if (!file.findBoxes(FileFormatBoxes.FRAGMENT_TABLE_BOX).isEmpty()) {
      throw new Jpeg2000Exception("a file with a JPX fragment table cannot be rewritten");
    }
    if (!bare && values.metadata == null && values.reduce == 0 && areSound()) {
      planCopy();
      return;
    }
    if (file.getCodeStreams().size() > 1) {
      throw new Jpeg2000Exception(
          "the file has "
              + file.getCodeStreams().size()
              + " codestreams, and all but one would be lost unless its boxes stay as they are");
    }
    if (bare) {
      planBare();
    } else {
      planNew();
    }
    leaveOutTrailingBytes();
  }

  void write(NewCodestream content, OutputStream out, DoubleConsumer progress) throws IOException {
    if (written != null) {
      written.write(out, content.length());
    }
    if (copied.isEmpty()) {
      content.write(out, progress);
    }
    for (Box box : copied) {
      if (box.payloadOffset() == codestream.start()) {
        out.write(RawBox.header(box.type(), content.length()));
        content.write(out, progress);
      } else {
        source.copy(box.offset(), Math.min(box.end(), codestream.source().length()), out);
      }
    }
  }

  private boolean areSound() throws IOException {
    return file.getWarnings().isEmpty()
        && file.getBoxes().stream()
            .anyMatch(
                box ->
                    box.type() == FileFormatBoxes.CONTIGUOUS_CODESTREAM_BOX
                        && box.payloadOffset() == codestream.start())
        && Examination.ofBoxes(image).isEmpty();
  }

  private void planCopy() {
    copied.addAll(new LostBoxes(file, warnings).leaveOutOfCopy());
    if (file.getCodeStreams().size() > 1 && values.changesPackets()) {
      warnings.accept(
          NOTE.warning(
              "of its "
                  + file.getCodeStreams().size()
                  + " codestreams, all but one are only copied"));
    }
  }

  private void planBare() throws IOException {
    refuseDamage(false);
    if (file.isJP2()) {
      Losses.ofBareCodestream(image.readMetadata(), warnings);
    }
  }

  private void planNew() throws IOException {
    FileMetadata metadata = new LostBoxes(file, warnings).leaveOutOf(image.readMetadata());
    Region full = image.header().geometry().area();
    Placement area =
        Placement.whole(full.width(), full.height()).reduced(full, full, values.reduce);
    metadata = area.describe(metadata, warnings);
    FileMetadata edited = values.metadata == null ? metadata : values.metadata.apply(metadata);
    refuseDamage(
        !edited.header().colorSpecifications().equals(metadata.header().colorSpecifications()));

    List<BitDepth> depths = ImageSize.depths(image.header().geometry());
    boolean highThroughput = image.header().coding().isHighThroughput();
    written = new FileFormatWriter(area.width(), area.height(), depths, edited, highThroughput);
  }

  /** Throws if a box is damaged, unless that states the colours and they are replaced. */
  private void refuseDamage(boolean colorsReplaced) throws Jpeg2000Exception {
    List<Box> colors = file.findBoxes(FileFormatBoxes.COLOR_SPECIFICATION_BOX);
    for (Warning damage : file.getWarnings()) {
      if (!colorsReplaced || colors.stream().noneMatch(box -> box.offset() == damage.offset())) {
        throw new Jpeg2000Exception(damage.message(), damage.offset());
      }
    }
  }

  private void leaveOutTrailingBytes() throws IOException {
    if (file.isJP2()) {
      long end = file.getBoxes().get(file.getBoxes().size() - 1).end();
      long length = codestream.source().length();
      if (end < length && end > codestream.start()) {
        StrayBytes.leaveOut(new ByteReader(codestream.source(), length), end, length, warnings);
      }
    }
  }
}
