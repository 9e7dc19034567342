package org.jj2k.rewrite;

import static org.jj2k.io.WarningKind.LOSS;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jj2k.check.Findings;
import org.jj2k.fileformat.Box;
import org.jj2k.fileformat.FileFormatBoxes;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.io.Warning;

/** Finds the boxes that a new file cannot take over, and warns of each. */
record LostBoxes(FileFormatReader file, Consumer<Warning> warnings) {
  /** The boxes of a JPIP index (T.808 Annex I), which hold positions in the old file. */
  private static final Set<String> INDEX_BOXES = Set.of("cidx", "fidx", "iptr", "phix");

  /** The boxes of JPX whose content has no place in a header that is written anew. */
  private static final Set<String> JPX_BOXES = Set.of("comp", "mdat");

  /** Returns the top-level boxes that can be copied as they are. */
  List<Box> leaveOutOfCopy() {
    file.getBoxes().stream().filter(LostBoxes::isIndex).forEach(this::warnOf);
    return file.getBoxes().stream().filter(box -> !isIndex(box)).toList();
  }

  /** Returns the metadata for boxes that are written anew. */
  FileMetadata leaveOutOf(FileMetadata metadata) {
    FileMetadata kept = metadata;
    for (Box box : file.getBoxes()) {
      if (isIndex(box) || JPX_BOXES.contains(box.typeName())) {
        warnOf(box);
        kept = kept.withoutBoxes(box.type());
      }
    }
    warnOfLossesIn(FileFormatBoxes.CODESTREAM_HEADER_BOX);
    warnOfLossesIn(FileFormatBoxes.COMPOSITING_LAYER_HEADER_BOX);
    return kept;
  }

  /** Returns the warning that new boxes or headers cannot state what a fault does. */
  static Warning lossOf(Findings.Entry fault) {
    return LOSS.warning(fault.found() + "; what that states may be lost", fault.offset());
  }

  private static boolean isIndex(Box box) {
    return INDEX_BOXES.contains(box.typeName());
  }

  /** What the first JPX header box of a type says of the image goes into the JP2 header box. */
  private void warnOfLossesIn(int type) {
    List<Box> headers = file.findBoxes(type);
    headers.stream().skip(1).forEach(this::warnOf);
    headers.stream()
        .limit(1)
        .flatMap(box -> box.children().stream())
        .filter(box -> !FileMetadata.isStructural(box.type()))
        .filter(box -> box.type() != FileFormatBoxes.COLOR_GROUP_BOX)
        .forEach(this::warnOf);
  }

  private void warnOf(Box box) {
    warnings.accept(LOSS.warning("the '" + box.typeName() + "' box is left out", box.offset()));
  }
}
