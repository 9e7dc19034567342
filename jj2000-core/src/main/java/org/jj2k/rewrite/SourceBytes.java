package org.jj2k.rewrite;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.codestream.marker.Comment;
import org.jj2k.codestream.marker.SegmentPlace;
import org.jj2k.codestream.marker.SegmentWriter;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.packet.write.BlockBytes;
import org.jj2k.parallel.Team;

/** Copies ranges of the source. It serves one thread. */
final class SourceBytes implements BlockBytes {
  private final RandomAccessIO source;
  private final byte[] buffer = new byte[1 << 16];

  SourceBytes(RandomAccessIO source) {
    this.source = source;
  }

  @Override
  public void copy(long from, long to, OutputStream out) throws IOException {
    for (long at = from; at < to; at += buffer.length) {
      Team.checkInterrupt();
      int count = (int) Math.min(buffer.length, to - at);
      source.readFully(at, buffer, 0, count);
      out.write(buffer, 0, count);
    }
  }

  /** Copies a marker segment into a header. */
  void copy(SegmentPlace place, SegmentWriter out) throws IOException {
    out.begin(place.marker());
    for (ByteBuffer parameters = read(place); parameters.hasRemaining(); ) {
      out.writeByte(parameters.get());
    }
  }

  /** Returns the comment in a COM segment, unless that is empty. */
  List<Comment> readComments(SegmentPlace place) throws IOException {
    return Comment.readAll(List.of(place), new ByteReader(source, place.end()));
  }

  /** Returns the parameters of a marker segment, which hold until the next call. */
  ByteBuffer read(SegmentPlace place) throws IOException {
    source.readFully(place.offset() + 4, buffer, 0, place.length() - 2);
    return ByteBuffer.wrap(buffer, 0, place.length() - 2);
  }
}
