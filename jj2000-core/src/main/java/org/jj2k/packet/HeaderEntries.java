package org.jj2k.packet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import org.jj2k.block.StuffedBitWriter;
import org.jj2k.packet.syntax.DamagedPacketException;
import org.jj2k.packet.syntax.HeaderBits;

/**
 * Keeps what a tile's packet headers say of each code-block after its inclusion: the number of
 * passes, the increase of Lblock, and the lengths (T.800 B.10.6, B.10.7). These bits depend on
 * nothing but the code-block, so they can be copied into the packets of any precinct. That also
 * keeps what only their exact form tells, such as which coder a code-block of a mixed stream has.
 */
final class HeaderEntries {
  /** What one layer adds to one code-block: some bits of a header, and some bytes of a body. */
  static final class Entry {
    final int layer;
    final int length;
    long offset;
    private final int firstBit;
    private final int bitEnd;

    private Entry(int layer, long offset, int length, int firstBit, int bitEnd) {
      this.layer = layer;
      this.offset = offset;
      this.length = length;
      this.firstBit = firstBit;
      this.bitEnd = bitEnd;
    }
  }

  private final IdentityHashMap<CodeBlock, List<Entry>> entries = new IdentityHashMap<>();
  private final BitSet bits = new BitSet();
  private int bitCount;

  /** The entries of the current packet, whose offsets still count from the start of its body. */
  private final List<Entry> unplaced = new ArrayList<>();

  /** Keeps the bits between two places in a header, which announce a part of the packet's body. */
  void add(CodeBlock block, int layer, HeaderBits from, HeaderBits to, long bodyFrom, long bodyTo)
      throws IOException, DamagedPacketException {
    int firstBit = bitCount;
    for (; !from.isAt(to); bitCount++) {
      if (from.readBit() == 1) {
        bits.set(bitCount);
      }
    }
    Entry entry = new Entry(layer, bodyFrom, (int) (bodyTo - bodyFrom), firstBit, bitCount);
    entries.computeIfAbsent(block, key -> new ArrayList<>(1)).add(entry);
    unplaced.add(entry);
  }

  /** Notes where the body of the current packet begins. */
  void placeBody(long start) {
    for (Entry entry : unplaced) {
      entry.offset += start;
    }
    unplaced.clear();
  }

  /** Returns a code-block's entries by rising layer. */
  List<Entry> of(CodeBlock block) {
    return entries.getOrDefault(block, List.of());
  }

  void write(Entry entry, StuffedBitWriter out) {
    for (int bit = entry.firstBit; bit < entry.bitEnd; bit++) {
      out.writeBits(bits.get(bit) ? 1 : 0, 1);
    }
  }
}
