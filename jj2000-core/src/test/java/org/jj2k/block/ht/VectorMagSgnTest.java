package org.jj2k.block.ht;

import static org.assertj.core.api.Assertions.assertThat;

import org.jj2k.row.VectorApi;
import org.junit.jupiter.api.Test;

/** The build runs this, and {@link HtCoderTest} again, in a JVM that has the Vector API. */
class VectorMagSgnTest {
  @Test
  void itIsChosenWhereVectorsAreWideEnough() throws ReflectiveOperationException {
    Class<?> species = Class.forName("jdk.incubator.vector.VectorSpecies");
    Object preferred = species.getMethod("ofPreferred", Class.class).invoke(null, int.class);
    int lanes = (int) species.getMethod("length").invoke(preferred);
    assertThat(VectorApi.load(MagSgnDecoder.Shortcut.class, "VectorMagSgn").isPresent())
        .isEqualTo(lanes >= 8);
  }
}
