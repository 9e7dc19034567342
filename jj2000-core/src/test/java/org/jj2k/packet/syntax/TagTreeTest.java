package org.jj2k.packet.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jj2k.Bits;
import org.jj2k.block.StuffedBitWriter;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.junit.jupiter.api.Test;

class TagTreeTest {
  /**
   * An example worked by hand from T.800 B.10.2. The nodes above these leaves are 1 1 1 / 2 2 1,
   * those above them 1 1, and the root is 1.
   */
  private static final int[][] EXAMPLE = {
    {1, 3, 2, 3, 2, 1}, {2, 2, 1, 4, 3, 2}, {2, 2, 2, 2, 1, 2}
  };

  /** The first five leaves. The first takes 01 for the root, and a 1 for each node below it. */
  private static final String EXAMPLE_BITS = "01111 001 101 001 1101";

  /** The procedure of T.800 B.10.2, with each node's value found by looking at all its leaves. */
  private static final class StandardTree {
    private final int[][] leaves;
    private final Map<List<Integer>, Integer> currentValues = new HashMap<>();
    private final Set<List<Integer>> known = new HashSet<>();
    final StringBuilder bits = new StringBuilder();

    StandardTree(int[][] leaves) {
      this.leaves = leaves;
    }

    /** Codes a node after its ancestors, and returns what it is then known to be at least. */
    int code(int x, int y, int level, int threshold) {
      boolean root = 1 << level >= Math.max(leaves.length, leaves[0].length);
      List<Integer> node = List.of(level, x >> level, y >> level);
      int current =
          Math.max(
              root ? 0 : code(x, y, level + 1, threshold), currentValues.getOrDefault(node, 0));
      while (current < threshold && !known.contains(node)) {
        if (current < minimum(x, y, level)) {
          bits.append('0');
          current++;
        } else {
          bits.append('1');
          known.add(node);
        }
      }
      currentValues.put(node, current);
      return current;
    }

    /** Returns the least leaf under the ancestor of a leaf at some level. */
    int minimum(int x, int y, int level) {
      int least = Integer.MAX_VALUE;
      for (int row = 0; row < leaves.length; row++) {
        for (int column = 0; column < leaves[row].length; column++) {
          if (row >> level == y >> level && column >> level == x >> level) {
            least = Math.min(least, leaves[row][column]);
          }
        }
      }
      return least;
    }
  }

  @Test
  void aWorkedExampleIsWritten() throws IOException {
    TagTree tree = treeOf(EXAMPLE);
    StuffedBitWriter bits = new StuffedBitWriter();
    for (int x = 0; x < 5; x++) {
      tree.write(x, 0, Integer.MAX_VALUE, bits);
    }
    assertThat(bytesOf(bits)).isEqualTo(Bits.stuffed(EXAMPLE_BITS));
  }

  @Test
  void aWorkedExampleIsRead() throws Exception {
    TagTree tree = new TagTree(6, 3);
    HeaderBits bits = readerOf(EXAMPLE_BITS);
    for (int x = 0; x < 5; x++) {
      assertThat(tree.probe(x, 0, 100, bits)).isEqualTo(TagTree.BELOW);
      assertThat(tree.value(x, 0)).isEqualTo(EXAMPLE[0][x]);
    }
  }

  /** Thresholds rise by one at a time, as they do for inclusion from layer to layer. */
  @Property(tries = 300, seed = "102")
  void anyTreeIsWrittenAndReadAsTheStandardSays(@ForAll long seed) throws Exception {
    SplittableRandom random = new SplittableRandom(seed);
    int width = random.nextInt(1, 12);
    int[][] leaves = new int[random.nextInt(1, 12)][width];
    int least = random.nextInt(4);
    for (int[] row : leaves) {
      Arrays.setAll(row, x -> least + random.nextInt(5));
    }
    StandardTree standard = new StandardTree(leaves);
    TagTree writing = treeOf(leaves);
    StuffedBitWriter written = new StuffedBitWriter();
    for (int threshold = 1; threshold <= 6; threshold++) {
      for (int i = 0; i < width * leaves.length; i++) {
        standard.code(i % width, i / width, 0, threshold);
        writing.write(i % width, i / width, threshold, written);
      }
    }
    assertThat(bytesOf(written)).isEqualTo(Bits.stuffed(standard.bits.toString()));

    TagTree reading = new TagTree(width, leaves.length);
    HeaderBits bits = readerOf(standard.bits.toString());
    for (int threshold = 1; threshold <= 6; threshold++) {
      for (int i = 0; i < width * leaves.length; i++) {
        int x = i % width;
        int y = i / width;
        int level = reading.probe(x, y, threshold, bits);
        if (leaves[y][x] < threshold) {
          assertThat(level).isEqualTo(TagTree.BELOW);
          assertThat(reading.value(x, y)).isEqualTo(leaves[y][x]);
        } else {
          assertThat(level).isNotNegative();
          assertThat(standard.minimum(x, y, level)).isGreaterThanOrEqualTo(threshold);
        }
      }
    }
  }

  @Test
  void oneBitAtTheRootRulesOutEveryLeaf() throws Exception {
    assertThat(new TagTree(6, 3).probe(0, 0, 1, readerOf("0"))).isEqualTo(3);
  }

  @Test
  void bitsThatRunOutAreDamage() {
    assertThatThrownBy(() -> new TagTree(6, 3).probe(0, 0, 100, readerOf("00000000")))
        .isInstanceOf(DamagedPacketException.class);
  }

  private static TagTree treeOf(int[][] leaves) {
    TagTree tree = new TagTree(leaves[0].length, leaves.length);
    for (int y = 0; y < leaves.length; y++) {
      for (int x = 0; x < leaves[y].length; x++) {
        tree.set(x, y, leaves[y][x]);
      }
    }
    return tree;
  }

  private static byte[] bytesOf(StuffedBitWriter bits) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    bits.align();
    bits.writeTo(out, 0, bits.size());
    return out.toByteArray();
  }

  private static HeaderBits readerOf(String bits) {
    byte[] bytes = Bits.stuffed(bits);
    ByteReader reader =
        new ByteReader(new ByteBufferRandomAccessIO(ByteBuffer.wrap(bytes)), bytes.length);
    return new HeaderBits(reader, 0, bytes.length);
  }
}
