package org.jj2k.encode;

import java.util.List;
import java.util.Set;
import org.jj2k.checksum.Checksums;
import org.jj2k.codestream.FilmLimits;
import org.jj2k.codestream.marker.Comment;
import org.jj2k.codestream.marker.SegmentWriter;
import org.jj2k.coding.Budget;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.TilePartDivision;
import org.jj2k.coding.TilePartOrder;
import org.jj2k.fileformat.FileFormatWriter;
import org.jspecify.annotations.Nullable;

/**
 * What surrounds the packets of a file.
 *
 * @param profile that of digital cinema or IMF which the codestream meets, or null
 * @param division where tiles are cut into tile-parts
 * @param order the order of the tile-parts
 * @param markers the optional markers to write
 * @param comments the COM segments of the main header
 * @param carried further segments of the main header, taken over from another codestream
 * @param boxes the writer of the boxes, or null for a bare codestream
 * @param checksums whether a box of checksums is among them
 */
public record FileLayout(
    @Nullable FilmLimits profile,
    TilePartDivision division,
    TilePartOrder order,
    Set<OptionalMarker> markers,
    List<Comment> comments,
    SegmentWriter carried,
    @Nullable FileFormatWriter boxes,
    boolean checksums) {
  /** The signature, file type, header and codestream boxes of a file that states nothing. */
  private static final int LEAST_BOXES = 85;

  /** Returns the bytes of comments and of what boxes state, as far as a budget counts them. */
  long metadataLength(Budget budget) {
    SegmentWriter text = new SegmentWriter();
    for (Comment comment : comments) {
      comment.write(text);
    }
    return text.size()
        + (boxes == null || budget != Budget.FILE ? 0 : boxes.length(0) - LEAST_BOXES);
  }

  /** Returns the bytes that come before a codestream of a length. */
  long boxesLength(long codestream, boolean samplesDigested) {
    return (boxes == null ? 0 : boxes.length(codestream))
        + (checksums ? Checksums.length(samplesDigested) : 0);
  }
}
