package org.jj2k.formats.jpeg;

import java.util.List;
import org.jj2k.formats.container.JoinedBytes;
import org.jj2k.formats.container.JoinedBytes.Stretch;
import org.jj2k.io.RandomAccessIO;

/**
 * Prepares a stream so that the JDK's decoder remarks only on damage. It makes no more than one
 * remark on the data, so a harmless one would hide any that matters.
 */
public final class JpegScans {
  private static final byte[] END = {(byte) 0xFF, (byte) JpegSegments.END_OF_IMAGE};

  private JpegScans() {}

  /**
   * Sets the last fields of a sequential scan's header, which mean nothing there and which some
   * writers leave zero (T.81 B.2.3). Tells whether the scan has all of so many components.
   */
  public static boolean mendSequential(byte[] header, int components) {
    if (header.length < 4) {
      return false;
    }
    System.arraycopy(new byte[] {0, 63, 0}, 0, header, header.length - 3, 3);
    return header[0] == components;
  }

  /**
   * Joins headers and what follows them. A lone scan is given an end marker, since the decoder
   * notices if its data is short. Of several scans, only that marker shows that all are there.
   */
  public static RandomAccessIO join(byte[] headers, Stretch data, boolean oneScan) {
    return new JoinedBytes(
        List.of(Stretch.of(headers), data, Stretch.of(oneScan ? END : new byte[0])));
  }
}
