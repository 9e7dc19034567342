package org.jj2k.checksum;

import java.io.IOException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.SampleType;
import org.jj2k.row.FloatBits;
import org.jj2k.row.Rows;
import org.jj2k.strip.Strips;

/** The digest of an image's samples, which does not depend on how they are coded. */
public final class SampleDigest {
  private final List<ComponentFormat> formats;
  private final MessageDigest[] components;
  private byte[] bytes = {};

  public SampleDigest(List<ComponentFormat> formats) {
    this.formats = formats;
    this.components = new MessageDigest[formats.size()];
    Arrays.setAll(components, c -> Checksums.sha256());
  }

  /** Reads all of a source, and returns its digest. */
  public static String of(BlkImgDataSrc source) throws IOException {
    SampleDigest digest = new SampleDigest(source.getGeometry().components());
    Strips.components(
        source,
        SampleType.INT,
        Strips.COMPONENTS_PER_PASS,
        strip -> digest.add(strip.component(), strip.samples(), strip.length(), 0));
    return digest.finish();
  }

  /** Takes in a component's next samples, which are centred on zero. */
  public void addCentred(int component, int[] samples, int count) {
    ComponentFormat format = formats.get(component);
    int[] row = samples;
    if (format.floating()) {
      row = Arrays.copyOf(samples, count);
      FloatBits.flip(row, count, format.depth());
    }
    add(component, row, count, format.levelShift());
  }

  /** Returns the digest of the components' digests. */
  public String finish() {
    MessageDigest all = Checksums.sha256();
    for (MessageDigest component : components) {
      all.update(component.digest());
    }
    return Checksums.hex(all);
  }

  private void add(int component, int[] samples, int count, int shift) {
    int size = Rows.bytesPerSample(formats.get(component).depth());
    bytes = bytes.length < size * count ? new byte[size * count] : bytes;
    for (int b = 0; b < size; b++) {
      int down = Byte.SIZE * (size - 1 - b);
      for (int i = 0; i < count; i++) {
        bytes[size * i + b] = (byte) ((samples[i] + shift) >> down);
      }
    }
    components[component].update(bytes, 0, size * count);
  }
}
