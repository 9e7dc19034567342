package org.jj2k.testimages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.opentest4j.TestAbortedException;

class CorpusTest {
  static List<ConformanceCase> part1() {
    return Corpus.conformance("part1");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("part1")
  void peerMeetsTheConformanceLimits(ConformanceCase file) {
    file.verify(Peer.decode(file.path(), "-r", Integer.toString(file.reduce())));
  }

  @Test
  void srgbReferencesAreReadAndCompared() {
    Corpus.require();
    for (ConformanceCase file : Corpus.conformance("jp2")) {
      assertThat(file.isSrgb()).isTrue();
      List<Plane> planes = ConformanceCase.readTiff(file.references().get(0).path());
      file.verify(planes);
      planes.get(1).samples()[0] += 5;
      assertThatThrownBy(() -> file.verify(planes)).hasMessageContaining("band 1: peak 5");
    }
  }

  @Test
  void peerMeetsADigestThatOneWrongSampleMisses() {
    Corpus.require();
    FieldCase file = Corpus.field("field", FieldCase.Expect.EXACT).get(0);
    List<Plane> planes = Peer.decode(file.path());
    file.verify(planes);
    planes.get(0).samples()[0]++;
    assertThatThrownBy(() -> file.verify(planes)).hasMessageContaining("digest");
  }

  @Test
  void absenceSkipsUnlessEverythingIsRequired() {
    assertThatThrownBy(() -> Prerequisites.require(false, "a tool", false))
        .isInstanceOf(TestAbortedException.class);
    assertThatThrownBy(() -> Prerequisites.require(false, "a tool", true))
        .isInstanceOf(AssertionError.class);
  }
}
