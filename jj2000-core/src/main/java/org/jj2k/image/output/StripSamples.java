package org.jj2k.image.output;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.Region;
import org.jj2k.row.Rows;
import org.jj2k.strip.Strips;

/**
 * The samples that an {@link ImgWriter} is given at one time: true values, row by row without gaps,
 * either of one component or of all, pixel by pixel.
 */
public final class StripSamples {
  private final List<ComponentFormat> formats;
  private final boolean planes;
  private final int pixelSampleBytes;
  private int component;
  private Region area = new Region(0, 0, 0, 0);

  /**
   * A {@code byte[]}, {@code short[]} or {@code int[]}, which may be wider than the depth needs.
   */
  private Object samples = new byte[0];

  private byte[] converted = {};

  StripSamples(BlkImgDataSrc source, ImgWriter.Layout layout) {
    this.formats = source.getGeometry().components();
    this.planes = layout == ImgWriter.Layout.PLANES;
    this.pixelSampleBytes = Rows.bytesPerSample(Strips.greatestDepth(source));
  }

  /** Returns the component, or 0 if all come together. */
  public int component() {
    return component;
  }

  /** Returns where the samples lie, counted from the top left of the whole component. */
  public Region area() {
    return area;
  }

  /** Returns the number of samples. */
  public int length() {
    return (int) area.size() * (planes ? 1 : formats.size());
  }

  /**
   * Returns the value of a sample.
   *
   * @throws IndexOutOfBoundsException if the index is not below {@link #length}
   */
  public int get(int index) {
    Objects.checkIndex(index, length());
    boolean signed = formats.get(planes ? component : index % formats.size()).signed();
    if (samples instanceof byte[] bytes) {
      return signed ? bytes[index] : bytes[index] & 0xFF;
    }
    if (samples instanceof short[] shorts) {
      return signed ? shorts[index] : shorts[index] & 0xFFFF;
    }
    return ((int[]) samples)[index];
  }

  /**
   * Returns how many bytes {@link #bytes} gives each sample: the least of 1, 2 and 4 that holds
   * them all.
   */
  public int bytesPerSample() {
    return planes ? Rows.bytesPerSample(formats.get(component).depth()) : pixelSampleBytes;
  }

  /**
   * Returns an array that begins with the samples, in {@link #bytesPerSample} bytes each. It may be
   * longer, and is used again. The caller may change it, but should then make no other use of this
   * strip.
   */
  public byte[] bytes(ByteOrder order) {
    int count = length();
    int size = bytesPerSample();
    if (samples instanceof byte[] ready) {
      return ready;
    }
    int length = Math.multiplyExact(count, size);
    converted = converted.length >= length ? converted : new byte[length];
    ByteBuffer buffer = ByteBuffer.wrap(converted, 0, length).order(order);
    if (samples instanceof short[] shorts && size == 2) {
      buffer.asShortBuffer().put(shorts, 0, count);
    } else if (samples instanceof int[] integers && size == 4) {
      buffer.asIntBuffer().put(integers, 0, count);
    } else {
      narrow(buffer, count, size);
    }
    return converted;
  }

  void set(int newComponent, Region newArea, Object newSamples) {
    component = newComponent;
    area = newArea;
    samples = newSamples;
  }

  /** Copies the values of a lone component. */
  void copyTo(int[] to, int at) {
    int count = length();
    boolean signed = formats.get(component).signed();
    if (samples instanceof byte[] bytes) {
      int mask = signed ? -1 : 0xFF;
      for (int i = 0; i < count; i++) {
        to[at + i] = bytes[i] & mask;
      }
    } else if (samples instanceof short[] shorts) {
      int mask = signed ? -1 : 0xFFFF;
      for (int i = 0; i < count; i++) {
        to[at + i] = shorts[i] & mask;
      }
    } else {
      System.arraycopy(samples, 0, to, at, count);
    }
  }

  private void narrow(ByteBuffer buffer, int count, int size) {
    for (int i = 0; i < count; i++) {
      int sample = samples instanceof short[] shorts ? shorts[i] : ((int[]) samples)[i];
      if (size == 1) {
        converted[i] = (byte) sample;
      } else {
        buffer.putShort(2 * i, (short) sample);
      }
    }
  }
}
