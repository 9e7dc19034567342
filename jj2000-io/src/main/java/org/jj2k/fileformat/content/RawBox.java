package org.jj2k.fileformat.content;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jj2k.fileformat.FileFormatBoxes;

/** A box that is written as it is. The buffer is never changed or moved. */
public record RawBox(int type, ByteBuffer content) {
  public static final int UUID_LENGTH = 16;
  private static final int HEADER_LENGTH = 8;

  public static RawBox ofUuid(UUID id, byte[] data) {
    ByteBuffer content = ByteBuffer.allocate(UUID_LENGTH + data.length);
    content.putLong(id.getMostSignificantBits()).putLong(id.getLeastSignificantBits()).put(data);
    return new RawBox(FileFormatBoxes.UUID_BOX, content.flip());
  }

  /** Returns LBox and TBox, and XLBox if the content's length needs it (T.800 I.4). */
  public static byte[] header(int type, long length) {
    return length + 8 <= 0xFFFFFFFFL
        ? ByteBuffer.allocate(8).putInt((int) (length + 8)).putInt(type).array()
        : ByteBuffer.allocate(16).putInt(1).putInt(type).putLong(length + 16).array();
  }

  /** Returns the bytes of the whole box. */
  public long length() {
    return (long) HEADER_LENGTH + content.limit();
  }

  public void writeTo(OutputStream out) throws IOException {
    out.write(header(type, content.limit()));
    writeContentTo(out);
  }

  public void writeContentTo(OutputStream out) throws IOException {
    out.write(content.array(), content.arrayOffset(), content.limit());
  }

  public boolean isUuid(UUID id) {
    return type == FileFormatBoxes.UUID_BOX
        && content.limit() >= UUID_LENGTH
        && id.equals(new UUID(content.getLong(0), content.getLong(Long.BYTES)));
  }

  /** Returns a copy of the content, less the identifier if this is a UUID box. */
  public byte[] data() {
    int start = type == FileFormatBoxes.UUID_BOX ? UUID_LENGTH : 0;
    byte[] data = new byte[Math.max(0, content.limit() - start)];
    content.get(content.limit() - data.length, data);
    return data;
  }

  /** Returns the boxes inside a superbox, as far as they are sound. */
  public List<RawBox> children() {
    List<RawBox> children = new ArrayList<>();
    for (int at = 0; content.limit() - at >= HEADER_LENGTH; ) {
      int length = content.getInt(at) == 0 ? content.limit() - at : content.getInt(at);
      if (length < HEADER_LENGTH || length > content.limit() - at) {
        break;
      }
      children.add(
          new RawBox(
              content.getInt(at + 4), content.slice(at + HEADER_LENGTH, length - HEADER_LENGTH)));
      at += length;
    }
    return children;
  }

  /** Tells whether this is an association box that begins with a label (T.801 M.11.11). */
  boolean hasLabel(String label) {
    List<RawBox> children = type == FileFormatBoxes.ASSOCIATION_BOX ? children() : List.of();
    return !children.isEmpty()
        && children.get(0).type() == FileFormatBoxes.LABEL_BOX
        && new String(children.get(0).data(), StandardCharsets.UTF_8).trim().equals(label);
  }
}
