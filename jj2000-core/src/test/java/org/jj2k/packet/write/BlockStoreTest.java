package org.jj2k.packet.write;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BlockStoreTest {
  @Test
  void bytesComeBackFromMemoryAndFromTheTemporaryFile() throws IOException {
    byte[] block = new byte[50_000];
    new Random(1).nextBytes(block);
    try (BlockStore store = new BlockStore(1 << 17)) {
      for (int i = 0; i < 6; i++) {
        long position = store.add(block, block.length);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        store.copy(position, position + block.length, out);
        assertThat(out.toByteArray()).isEqualTo(block);
      }
    }
  }
}
