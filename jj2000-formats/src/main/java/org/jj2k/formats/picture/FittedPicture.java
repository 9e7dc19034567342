package org.jj2k.formats.picture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Resolution;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.output.StripSamples;
import org.jj2k.picture.PhysicalValues;
import org.jspecify.annotations.Nullable;

/**
 * A picture that has been fitted to a format, ready to be written.
 *
 * @param channels the colours, then any alpha, then any others; all of one size, depth and sign
 * @param color what they mean
 * @param resolution the resolution, if there is one that formats can state
 * @param metadata the XMP, Exif, IPTC and georeferencing to write
 * @param significantBits the depth before samples were stretched, or else their depth
 * @param values what is to be written in place of the samples, or null
 */
public record FittedPicture(
    BlkImgDataSrc channels,
    ColorInfo color,
    Optional<Resolution> resolution,
    FileMetadata metadata,
    List<String> comments,
    int significantBits,
    @Nullable PhysicalValues values) {
  public int width() {
    return channels.getCompImgWidth(0);
  }

  public int height() {
    return channels.getCompImgHeight(0);
  }

  public int channelCount() {
    return channels.getNumComps();
  }

  /** Returns the format that all channels share. */
  public ComponentFormat format() {
    return channels.getCompFormat(0);
  }

  /** Returns the bytes of a physical value, or 0 if samples are written. */
  public int floatBytes() {
    return values == null ? 0 : values.fitFloats() ? Float.BYTES : Double.BYTES;
  }

  /** Returns the physical values of a strip, little-endian. */
  public byte[] floats(StripSamples strip) {
    PhysicalValues physical = Objects.requireNonNull(values);
    int size = floatBytes();
    int bands = channelCount();
    ByteBuffer out =
        ByteBuffer.allocate(Math.multiplyExact(strip.length(), size))
            .order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; out.hasRemaining(); i++) {
      double value = physical.valueOf(i % bands, strip.get(i));
      if (size == Float.BYTES) {
        out.putFloat((float) value);
      } else {
        out.putDouble(value);
      }
    }
    return out.array();
  }
}
