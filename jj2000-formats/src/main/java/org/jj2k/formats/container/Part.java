package org.jj2k.formats.container;

import java.io.IOException;
import java.util.List;
import org.jj2k.fileformat.content.Signatures;
import org.jj2k.formats.container.JoinedBytes.Stretch;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;

/**
 * A codestream or its JP2 file.
 *
 * @param offset where it starts in the container
 */
public record Part(long offset, RandomAccessIO bytes) {
  /** Returns the part of a file that has room for it, less any padding at the end. */
  public static Part of(RandomAccessIO file, long start, long end, Limits limits)
      throws IOException {
    return of(start, JoinedBytes.excerpt(file, start, Math.min(end, file.length())), limits);
  }

  /** Returns the part that some bytes begin with, or all of them if they are damaged. */
  public static Part of(long offset, RandomAccessIO room, Limits limits) throws IOException {
    List<Stretch> found =
        startsImage(room, 0) ? new CodestreamFinder(room, 0, false, limits).findUpTo(1) : List.of();
    // A second codestream is no padding, and is left for a check to find.
    boolean first = found.size() == 1 && found.get(0).start() == 0;
    return new Part(offset, first ? new JoinedBytes(found) : room);
  }

  /** Tells whether the signature of a codestream or of a JP2 file lies at a position. */
  public static boolean startsImage(RandomAccessIO file, long position) throws IOException {
    byte[] first = new byte[Signatures.LENGTH];
    file.read(position, first, 0, first.length);
    return Signatures.isCodeStream(first) || Signatures.isBoxes(first);
  }
}
