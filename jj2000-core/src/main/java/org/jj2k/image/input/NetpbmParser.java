package org.jj2k.image.input;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import org.jj2k.image.ComponentFormat;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.row.RowPacker;

/** Finds the samples of a PBM, PGM, PPM or PAM file; those that are text or bits are unpacked. */
final class NetpbmParser {
  private final RandomAccessIO file;
  private final HeaderText text;
  private int width;
  private int height;
  private int channels;
  private int maxValue = 1;
  private String tupleType = "";
  private boolean furtherImages;

  NetpbmParser(RandomAccessIO file) throws IOException {
    this.file = file;
    this.text = new HeaderText(file, "Netpbm");
  }

  int maxValue() {
    return maxValue;
  }

  String tupleType() {
    return tupleType;
  }

  boolean hasFurtherImages() {
    return furtherImages;
  }

  ImgReaderRaw.Opened parse() throws IOException {
    int kind = text.character() == 'P' ? text.character() - '0' : 0;
    if (kind < 1 || kind > 7) {
      throw text.invalid("it does not begin with P1 to P7");
    }
    if (kind == 7) {
      readPamHeader();
    } else {
      width = text.number("the width", 1, Integer.MAX_VALUE);
      height = text.number("the height", 1, Integer.MAX_VALUE);
      channels = kind % 3 == 0 ? 3 : 1;
      maxValue = kind % 3 == 1 ? 1 : text.number("the maximum value", 1, 0xFFFF);
    }
    if (kind >= 5) {
      ImgReaderRaw.Layout layout = layoutAt(text.endOfHeader(layoutAt(0).end()));
      furtherImages = text.startsImageAt(layout.end());
      return new ImgReaderRaw.Opened(file, layout);
    }
    byte[] samples = kind == 4 ? unpackBits() : parseText(kind == 1);
    file.close();
    return new ImgReaderRaw.Opened(new ByteBufferRandomAccessIO(samples), layoutAt(0));
  }

  private ImgReaderRaw.Layout layoutAt(long start) {
    ComponentFormat format =
        new ComponentFormat(Integer.SIZE - Integer.numberOfLeadingZeros(maxValue), false);
    return new ImgReaderRaw.Layout(
        width, height, Collections.nCopies(channels, format), start, ByteOrder.BIG_ENDIAN, true);
  }

  private void readPamHeader() throws IOException {
    maxValue = 0;
    for (String key = text.word(); !key.equals("ENDHDR"); key = text.word()) {
      switch (key) {
        case "WIDTH" -> width = text.number(key, 1, Integer.MAX_VALUE);
        case "HEIGHT" -> height = text.number(key, 1, Integer.MAX_VALUE);
        case "DEPTH" -> channels = text.number(key, 1, 16384);
        case "MAXVAL" -> maxValue = text.number(key, 1, 0xFFFF);
        case "TUPLTYPE" -> tupleType = text.restOfLine();
        default -> throw text.invalid("the header has an unknown line, or no ENDHDR");
      }
    }
    if (width == 0 || height == 0 || channels == 0 || maxValue == 0) {
      throw text.invalid("the header needs WIDTH, HEIGHT, DEPTH and MAXVAL");
    }
  }

  /** Returns an array for the samples, if the file can hold them at so many per byte. */
  private byte[] allocate(int samplesPerByte) throws IOException {
    if ((double) width * height * channels > (double) text.remaining() * samplesPerByte) {
      throw text.invalid("it is too short for " + width + "x" + height + " pixels");
    }
    long length = layoutAt(0).end();
    if (length > Math.min(RowPacker.MAX_LENGTH, Runtime.getRuntime().maxMemory() / 2)) {
      throw text.invalid("it is too large to unpack in memory; convert it to binary PGM or PPM");
    }
    return new byte[(int) length];
  }

  /** In PBM, a one is black. */
  private byte[] unpackBits() throws IOException {
    byte[] samples = allocate(Byte.SIZE);
    byte[] row = new byte[(width - 1) / 8 + 1];
    long start = text.endOfHeader((long) row.length * height);
    if (file.length() - start < (long) row.length * height) {
      throw text.invalid("it is too short for " + width + "x" + height + " pixels");
    }
    for (int y = 0; y < height; y++) {
      file.readFully(start + (long) y * row.length, row, 0, row.length);
      for (int x = 0; x < width; x++) {
        samples[y * width + x] = (byte) (~row[x >> 3] >> (7 - (x & 7)) & 1);
      }
    }
    furtherImages = text.startsImageAt(start + (long) row.length * height);
    return samples;
  }

  private byte[] parseText(boolean bits) throws IOException {
    byte[] samples = allocate(1);
    ByteBuffer out = ByteBuffer.wrap(samples);
    while (out.hasRemaining()) {
      int sample = bits ? '1' - text.character() : text.number("each sample", 0, maxValue);
      if (sample < 0 || sample > maxValue) {
        throw text.invalid("each sample must be 0 or 1");
      }
      if (maxValue > 0xFF) {
        out.put((byte) (sample >> 8));
      }
      out.put((byte) sample);
    }
    furtherImages = text.look() == 'P';
    return samples;
  }
}
