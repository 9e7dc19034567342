package org.jj2k.rewrite;

import static org.jj2k.io.WarningKind.NOTE;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jj2k.check.Examination;
import org.jj2k.check.Findings;
import org.jj2k.check.Rule;
import org.jj2k.checksum.ChecksumBox;
import org.jj2k.checksum.Checksums;
import org.jj2k.codestream.Codestream;
import org.jj2k.codestream.MainHeader;
import org.jj2k.codestream.StrayBytes;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.fileformat.Box;
import org.jj2k.fileformat.FileFormatBoxes;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.fileformat.FileFormatWriter;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.content.RawBox;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.PendingFile;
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
  Wrapper(
      ParsedImage image,
      RewriteSettings values,
      boolean bare,
      SourceBytes source,
      Consumer<Warning> warnings)
      throws IOException {
    this.image = image;
    this.file = image.file();
    this.codestream = image.index().codestream();
    this.values = values;
    this.source = source;
    this.warnings = warnings;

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

  void write(
      NewCodestream content, CarriedChecksums checksums, OutputStream out, DoubleConsumer progress)
      throws IOException {
    PendingFile.Content bytes = to -> content.write(to, progress);
    if (copied.isEmpty()) {
      Checksums.writeFile(
          written, checksums.wanted(), content.length(), bytes, checksums.samples(), out);
    }
    for (Box box : copied) {
      if (box.payloadOffset() != codestream.start()) {
        source.copy(box.offset(), Math.min(box.end(), codestream.source().length()), out);
        continue;
      }
      if (checksums.wanted()) {
        List<Checksums.Part> parts = new ArrayList<>();
        for (Box each : copied) {
          parts.add(
              each.equals(box)
                  ? new Checksums.Part(box.type(), bytes)
                  : Checksums.Part.of(each, codestream.source()));
        }
        Checksums.of(parts, checksums.samples().filter(any -> image.isFirst()))
            .toBox()
            .writeTo(out);
      }
      out.write(RawBox.header(box.type(), content.length()));
      bytes.writeTo(out);
    }
  }

  /** Tells whether the boxes break no rule that new ones would keep. */
  private boolean areSound() throws IOException {
    return file.getWarnings().isEmpty()
        && file.getBoxes().stream()
            .anyMatch(
                box ->
                    box.type() == FileFormatBoxes.CONTIGUOUS_CODESTREAM_BOX
                        && box.payloadOffset() == codestream.start())
        && Examination.ofBoxes(image).stream()
            .allMatch(
                finding ->
                    finding.breach() == Rule.Breach.NOTE
                        || finding.rule() == Rule.COLOR_COUNT
                        || (finding.rule() == Rule.COLOR_RANK && file.getCodeStreams().size() > 1));
  }

  private void planCopy() throws IOException {
    copied.addAll(new LostBoxes(file, warnings).leaveOutOfCopy());
    ChecksumBox.find(file, codestream.source()).ifPresent(old -> copied.remove(old.box()));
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

    for (Findings.Entry fault :
        file.isJP2() ? Examination.ofBoxes(image) : List.<Findings.Entry>of()) {
      // Tidying names a reserved method, and trailing bytes are counted later.
      if (fault.isMendedAtALoss()
          && fault.rule() != Rule.COLOR_METHOD
          && fault.offset() < endOfBoxes()) {
        warnings.accept(LostBoxes.lossOf(fault));
      }
    }
    MainHeader main = image.header();
    boolean highThroughput = main.coding().isHighThroughput() || main.has(Marker.CAP);
    ImageGeometry geometry = ReducedGrid.of(main.geometry(), values.reduce);
    written = Losses.validBoxes(geometry, edited, highThroughput, warnings);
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

  private long endOfBoxes() {
    return file.getBoxes().get(file.getBoxes().size() - 1).end();
  }

  private void leaveOutTrailingBytes() throws IOException {
    if (file.isJP2()) {
      long end = endOfBoxes();
      long length = codestream.source().length();
      if (end < length && end > codestream.start()) {
        StrayBytes.leaveOut(
            new ByteReader(codestream.source(), length), end, length, new ArrayList<>(), warnings);
      }
    }
  }
}
