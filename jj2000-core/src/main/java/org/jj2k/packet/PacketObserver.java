package org.jj2k.packet;

import java.io.IOException;
import org.jj2k.io.Warning;

/** Is told of each packet of a tile, for the rules that reading does not depend on. */
public interface PacketObserver {
  /**
   * Notes a packet whose header could be read.
   *
   * @param start its position, or that of its body if the headers are packed elsewhere
   * @param numbered whether it starts with a SOP segment
   * @param delimited whether its header ends with an EPH marker
   * @param body the position of its code-blocks' bytes
   * @param end the position after them
   */
  void observe(long start, boolean numbered, boolean delimited, long body, long end)
      throws IOException;

  /** Notes why a precinct lacks packets. */
  void noteLoss(Warning damage);
}
