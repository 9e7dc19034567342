package org.jj2k.formats.tiff;

import static org.jj2k.io.WarningKind.DAMAGE;
import static org.jj2k.io.WarningKind.NONCONFORMANCE;
import static org.jj2k.io.WarningKind.NOTE;

import java.io.IOException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jj2k.Jpeg2000;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffField;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.formats.container.JoinedBytes;
import org.jj2k.formats.tiff.compression.CodedBytes;
import org.jj2k.formats.tiff.compression.Decompressor;
import org.jj2k.formats.tiff.compression.Deflate;
import org.jj2k.formats.tiff.compression.Fax;
import org.jj2k.formats.tiff.compression.Lzw;
import org.jj2k.formats.tiff.compression.PackBits;
import org.jj2k.formats.tiff.compression.Zstandard;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/** Finds the strips or tiles of a page in its file, and opens them with their decompressor. */
final class Segments {
  private static final int LOWEST_BIT_FIRST = 2;

  /** About what the tables or the window of LZW or Deflate take, with their buffers. */
  private static final int DECOMPRESSOR_BYTES = 1 << 15;

  /** About what the headers of a JPEG stream take. */
  private static final int HEADER_BYTES = 1 << 10;

  /** So many tiles are looked at for one that tells the colours. */
  private static final int MOST_TRIED = 64;

  private final Layout layout;
  private final Page page;
  private final long fileLength;
  private final TiffField offsets;
  private final @Nullable TiffField counts;
  private final Set<Warning> warned = new HashSet<>();

  Segments(Layout layout) throws IOException {
    this.layout = layout;
    this.page = layout.page;
    this.fileLength = page.file().length();
    // Old writers state tiles in the tags of strips.
    offsets =
        either(TiffTag.TILE_OFFSETS, TiffTag.STRIP_OFFSETS)
            .or(() -> page.tags().field(JpegStreams.INTERCHANGE_FORMAT))
            .orElseThrow(() -> new Jpeg2000Exception("the TIFF directory has no strips or tiles"));
    counts = either(TiffTag.TILE_BYTE_COUNTS, TiffTag.STRIP_BYTE_COUNTS).orElse(null);
    double needed = (double) layout.across * layout.down * layout.planes();
    int listed = Math.min(offsets.count(), counts == null ? Integer.MAX_VALUE : counts.count());
    if (listed < needed) {
      throw new Jpeg2000Exception(
          "the image needs " + (long) needed + " " + noun() + "s, and the file lists " + listed);
    }
    layout.checkMemory(
        switch (layout.compression) {
          case LZW, DEFLATE, ZSTD -> DECOMPRESSOR_BYTES;
          default -> 1 << 8;
        });
    int absent = 0;
    double surplus = 0;
    for (int segment = 0; segment < needed; segment++) {
      if (isSparse(segment)) {
        absent++;
      } else if (start(segment) < TiffDirectory.headerLength(false)
          || start(segment) >= fileLength) {
        throw fault(
            segment, "its offset is false, or it lies outside the file, which may be cut short");
      } else if (layout.compression != Compression.NONE) {
        double size = (double) layout.rowBytes(layout.planeOf(segment)) * layout.segmentHeight;
        surplus += Math.max(0, (double) statedLength(segment) - 2 * size - HEADER_BYTES);
      }
    }
    // A part of a slide can be read without the tile that is cut.
    if (layout.compression.isJpeg2000() && counts != null && isCut(counts, (int) needed)) {
      page.warn(DAMAGE, "the file ends inside a " + noun());
    }
    if (listed > needed
        && counts != null
        && counts.number((int) needed) > 0
        && start((int) needed) > 0) {
      page.warn(
          DAMAGE,
          "it has " + listed + " " + noun() + "s, of which its size takes " + (long) needed);
    }
    // Segments may share their bytes, but each could then make us scan the whole file for nothing.
    if (surplus > 16.0 * (double) fileLength + (1 << 24)) {
      throw new Jpeg2000Exception("the byte counts of its " + noun() + "s cannot be right");
    }
    if (absent > 0
        && (layout.isFloating(0) ? page.statedNoData().isEmpty() : page.noData().isEmpty())) {
      page.warn(NOTE, absent + " of its " + noun() + "s are not stored, and are read as zeros");
    }
  }

  /** Tells whether a segment was left out on purpose, as GDAL does with empty ones. */
  boolean isSparse(int segment) {
    return start(segment) == 0
        && counts != null
        && counts.number(segment) == 0
        && layout.compression != Compression.OLD_JPEG;
  }

  /** Opens a segment at its top; only an uncompressed one can be opened after some rows. */
  Decompressor open(int segment, int skippedRows) throws IOException {
    int rowBytes = layout.rowBytes(layout.planeOf(segment));
    long length = length(segment, rowBytes);
    long skipped = Math.min(length, (long) skippedRows * rowBytes);
    CodedBytes in =
        new CodedBytes(
            page.file(),
            start(segment) + skipped,
            length - skipped,
            page.tags().number(TiffTag.FILL_ORDER, 1) == LOWEST_BIT_FIRST);
    int width = layout.segmentWidth;
    return switch (layout.compression) {
      case NONE -> in;
      case PACK_BITS -> new PackBits(in);
      case LZW -> new Lzw(in);
      case DEFLATE -> new Deflate(in);
      case ZSTD -> new Zstandard(in, (long) rowBytes * layout.segmentHeight, layout::checkMemory);
      case MODIFIED_HUFFMAN -> new Fax(in, Fax.Kind.MODIFIED_HUFFMAN, width);
      case GROUP_3 -> {
        boolean plain = (page.tags().number(TiffTag.T4_OPTIONS, 0) & 1) == 0;
        yield new Fax(in, plain ? Fax.Kind.GROUP_3 : Fax.Kind.GROUP_3_TWO_DIMENSIONAL, width);
      }
      case GROUP_4 -> new Fax(in, Fax.Kind.GROUP_4, width);
      case JPEG, OLD_JPEG ->
          new JpegSegment(
              layout, segment, new JpegStreams(layout, segment, bytes(segment)), this::warnOnce);
      case JPEG_2000 -> new Jpeg2000Segment(layout, segment, bytes(segment));
    };
  }

  /** Tells whether the decompressed rows are YCbCr, which a lossy coding may have undone. */
  boolean givesYCbCr() throws IOException {
    for (int i = 0; layout.compression.isJpeg2000() && i < layout.across * layout.down; i++) {
      try {
        if (!isSparse(i)) {
          return SlideColors.areYCbCr(layout, Jpeg2000.open(bytes(i), page.limits()));
        }
      } catch (LimitExceededException e) {
        throw e;
      } catch (Jpeg2000Exception damaged) {
        // A window may not need this tile.
        if (i >= MOST_TRIED) {
          throw fault(i, damaged.reason());
        }
      }
    }
    return layout.photometric == Photometric.YCBCR
        && (layout.planar || !layout.compression.isJpeg());
  }

  Jpeg2000Exception fault(int segment, String cause) {
    return new Jpeg2000Exception(
        "cannot read TIFF " + noun() + " " + segment + ": " + cause, start(segment));
  }

  void warnOnce(Warning warning) {
    if (warned.add(warning)) {
      page.warnings().accept(warning);
    }
  }

  String noun() {
    return layout.tiled ? "tile" : "strip";
  }

  RandomAccessIO bytes(int segment) {
    return JoinedBytes.excerpt(page.file(), start(segment), start(segment) + statedLength(segment));
  }

  long start(int segment) {
    return offsets.number(segment);
  }

  private long statedLength(int segment) {
    long rest = fileLength - start(segment);
    if (counts != null) {
      return Math.max(0, Math.min(rest, counts.number(segment)));
    }
    long toNext = segment + 1 < offsets.count() ? start(segment + 1) - start(segment) : 0;
    return toNext > 0 ? Math.min(toNext, rest) : rest;
  }

  /** Checks the count of plain rows against their room, and mends that of a lone strip. */
  private long length(int segment, int rowBytes) {
    long stated = statedLength(segment);
    if (layout.compression != Compression.NONE) {
      return stated;
    }
    int rows = layout.storedRows(layout.segmentHeight);
    long needed = (long) rowBytes * rows;
    long room = (page.position() > start(segment) ? page.position() : fileLength) - start(segment);
    if (offsets.count() == 1 && stated < needed && room >= needed) {
      // If the rows do not just fill their room, the size may be false instead of the count.
      warnOnce(
          stated == 0 || room - needed < Long.BYTES
              ? NONCONFORMANCE.warning(
                  "the byte count of its only strip is too small, and is ignored")
              : DAMAGE.warning("its only strip is too short, and is filled with what follows it"));
      return needed;
    }
    // A count may be rounded up, or be that of a full strip, but seldom gives just longer rows.
    boolean longerRows = stated - needed >= Math.max(rows, Long.BYTES) && stated % rows == 0;
    if (longerRows
        && rows > 1
        && stated <= room
        && counts != null
        && stated == counts.number(segment)
        && stated != rowBytes * page.tags().number(TiffTag.ROWS_PER_STRIP, 0)) {
      warnOnce(DAMAGE.warning("its " + noun() + "s hold longer rows than its width takes"));
    }
    return Math.min(stated, room);
  }

  private boolean isCut(TiffField stated, int segments) {
    return IntStream.range(0, segments).anyMatch(each -> stated.number(each) > statedLength(each));
  }

  private Optional<TiffField> either(int ofTiles, int ofStrips) {
    return page.tags()
        .field(layout.tiled ? ofTiles : ofStrips)
        .or(() -> page.tags().field(layout.tiled ? ofStrips : ofTiles));
  }
}
