package org.jj2k.formats.tiff.compression;

import java.io.IOException;
import java.util.Arrays;
import org.jj2k.io.Jpeg2000Exception;
import org.jspecify.annotations.Nullable;

/** Zstandard frames (RFC 8878, 3.1), of which only the window is held. */
public final class Zstandard implements Decompressor {
  /** Decides whether the window may grow. */
  public interface Allowance {
    /** Throws if so many bytes are too many. */
    void check(long bytes) throws IOException;
  }

  static final int MAX_BLOCK = 1 << 17;

  private static final long MAGIC = 0xFD2FB528L;
  private static final long SKIPPABLE_MAGIC = 0x184D2A50L;
  private static final int MAX_WINDOW = 1 << 30;
  private static final int RAW = 0;
  private static final int REPEATED = 1;
  private static final int COMPRESSED = 2;

  private final CodedBytes in;
  private final Allowance allowance;
  private final int maxBlock;
  private ZstandardBlock blocks = new ZstandardBlock();
  private @Nullable Xxh64 checksum;
  private boolean inFrame;
  private int window;
  private byte[] coded = {};

  /** What the frame has given of late. The bytes from {@link #next} to {@link #end} are unread. */
  private byte[] history = {};

  private int next;
  private int end;

  /** Creates a decoder of data that is to give at most {@code size} bytes. */
  public Zstandard(CodedBytes in, long size, Allowance allowance) {
    this.in = in;
    this.allowance = allowance;
    this.maxBlock = (int) Math.min(MAX_BLOCK, 2 * size + 1024);
  }

  static void require(boolean sound) throws Jpeg2000Exception {
    if (!sound) {
      throw new Jpeg2000Exception("its ZSTD data is damaged or cut short");
    }
  }

  @Override
  public int read(byte[] into, int length) throws IOException {
    int done = 0;
    while (done < length) {
      if (next < end) {
        int count = Math.min(length - done, end - next);
        System.arraycopy(history, next, into, done, count);
        next += count;
        done += count;
      } else if (inFrame) {
        readBlock();
      } else if (!startFrame()) {
        break;
      }
    }
    return done;
  }

  private boolean startFrame() throws IOException {
    long magic = in.remaining() < Integer.BYTES ? 0 : number(Integer.BYTES);
    if ((magic & ~0xF) == SKIPPABLE_MAGIC) {
      for (long left = number(Integer.BYTES); left > 0; left--) {
        number(1);
      }
      return true;
    }
    if (magic != MAGIC) {
      return false;
    }
    int descriptor = (int) number(1);
    boolean singleSegment = (descriptor & 0x20) != 0;
    require((descriptor & 0x08) == 0);
    int windowCode = singleSegment ? 0 : (int) number(1);
    long dictionary = number((1 << (descriptor & 3)) >> 1);
    require(dictionary == 0);
    int sizeCode = descriptor >> 6;
    long contentSize = number(sizeCode > 0 || singleSegment ? 1 << sizeCode : 0);
    contentSize += sizeCode == 1 ? 256 : 0;
    long stated = singleSegment ? contentSize : (8L + (windowCode & 7)) << (7 + (windowCode >> 3));
    require(stated >= 0);
    window = (int) Math.min(stated, MAX_WINDOW);
    checksum = (descriptor & 0x04) != 0 ? new Xxh64() : null;
    blocks = new ZstandardBlock();
    next = 0;
    end = 0;
    inFrame = true;
    return true;
  }

  private void readBlock() throws IOException {
    int header = (int) number(3);
    int size = header >> 3;
    require(size <= maxBlock);
    makeRoom();
    switch ((header >> 1) & 3) {
      case RAW -> {
        load(size);
        System.arraycopy(coded, 0, history, end, size);
        end += size;
      }
      case REPEATED -> {
        Arrays.fill(history, end, end + size, (byte) number(1));
        end += size;
      }
      case COMPRESSED -> {
        load(size);
        end = blocks.decode(new ZstandardBits(coded, 0, size), history, end, end + maxBlock);
      }
      default -> require(false);
    }
    inFrame = (header & 1) == 0;
    if (checksum != null) {
      checksum.update(history, next, end);
      require(inFrame || (int) checksum.value() == (int) number(Integer.BYTES));
    }
  }

  /** Grows the history to half as much again as the window, and from then on slides it. */
  private void makeRoom() throws IOException {
    int full = window + window / 2 + maxBlock;
    if (end + maxBlock > history.length && history.length < full) {
      int length = (int) Math.min(full, Math.max(2L * history.length, (long) end + maxBlock));
      allowance.check(length + 2L * maxBlock);
      history = Arrays.copyOf(history, length);
    }
    if (end + maxBlock > history.length) {
      System.arraycopy(history, end - window, history, 0, window);
      end = window;
      next = window;
    }
  }

  private void load(int size) throws IOException {
    if (coded.length < size + ZstandardBits.SLACK) {
      coded = new byte[size + ZstandardBits.SLACK];
    }
    require(in.read(coded, size) == size);
  }

  private long number(int bytes) throws IOException {
    require(in.remaining() >= bytes);
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      value |= (long) in.read() << (Byte.SIZE * i);
    }
    return value;
  }
}
