package org.jj2k.encode;

import java.util.List;
import java.util.Set;
import org.jj2k.codestream.marker.Comment;
import org.jj2k.codestream.marker.SegmentWriter;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.TilePartDivision;
import org.jj2k.fileformat.FileFormatWriter;
import org.jspecify.annotations.Nullable;

/**
 * What surrounds the packets of a file.
 *
 * @param division where tiles are cut into tile-parts
 * @param markers the optional markers to write
 * @param comments the COM segments of the main header
 * @param carried further segments of the main header, taken over from another codestream
 * @param boxes the writer of the boxes, or null for a bare codestream
 */
public record FileLayout(
    TilePartDivision division,
    Set<OptionalMarker> markers,
    List<Comment> comments,
    SegmentWriter carried,
    @Nullable FileFormatWriter boxes) {}
