package org.jj2k.formats.film;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.formats.container.CodestreamFinder;
import org.jj2k.formats.container.JoinedBytes;
import org.jj2k.formats.container.JoinedBytes.Stretch;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;

/** Cuts the bytes of a frame or of a clip into codestreams, which may each be in a box. */
final class Pieces {
  private static final int BOX_HEADER = 8;

  private Pieces() {}

  /** Returns the codestreams, with bytes that do not open in the place of a damaged one. */
  static List<Stretch> split(Stretch piece, Limits limits) throws IOException {
    List<Stretch> parts = new ArrayList<>();
    RandomAccessIO file = piece.source();
    long done = piece.start();
    CodestreamFinder finder =
        new CodestreamFinder(new JoinedBytes(List.of(piece)), 0, false, limits);
    for (Stretch found : finder.findUpTo(Integer.MAX_VALUE)) {
      long start = piece.start() + found.start();
      if (endsCodestream(file, done, start)) {
        parts.add(new Stretch(file, done, start));
      } else if (start - done > BOX_HEADER && !areBoxes(file, done, start)) {
        // What lies before a codestream that has lost the boxes of its JP2 file is part of it.
        start = done;
      }
      done = piece.start() + found.end();
      parts.add(new Stretch(file, start, done));
    }
    if (parts.isEmpty() || endsCodestream(file, done, piece.end())) {
      parts.add(new Stretch(file, done, piece.end()));
    }
    return parts;
  }

  /** Tells whether some bytes end in an EOC marker, but for the header of a next box. */
  private static boolean endsCodestream(RandomAccessIO file, long start, long end)
      throws IOException {
    ByteReader in = new ByteReader(file, end);
    long last = in.matches(Math.max(start, end - 4), "jp2c") ? end - BOX_HEADER : end;
    return last - start > BOX_HEADER && in.shortAt(last - 2) == Marker.EOC;
  }

  /** Tells whether whole boxes lead to the header of a codestream box. */
  private static boolean areBoxes(RandomAccessIO file, long start, long end) throws IOException {
    ByteReader in = new ByteReader(file, end);
    long at = start;
    while (!in.matches(at + 4, "jp2c") && in.intAt(at) >= BOX_HEADER) {
      at += in.intAt(at);
    }
    return at < end && in.matches(at + 4, "jp2c");
  }
}
