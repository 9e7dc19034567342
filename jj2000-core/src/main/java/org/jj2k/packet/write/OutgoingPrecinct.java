package org.jj2k.packet.write;

import java.io.IOException;
import java.io.OutputStream;
import org.jj2k.block.StuffedBitWriter;
import org.jj2k.codestream.tile.ResolutionLevel;

/** The packets of one precinct, as {@link TileWriter} asks for them: each layer once, in order. */
public interface OutgoingPrecinct {
  /** Finds the code-blocks of a tile's precincts. */
  interface Source {
    OutgoingPrecinct open(ResolutionLevel level, int column, int row);
  }

  /** Writes the header of the next layer's packet, and returns the length of its body. */
  long writeHeader(int layer, StuffedBitWriter bits);

  void writeBody(int layer, BlockBytes store, OutputStream out) throws IOException;
}
