package org.jj2k.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class Jpeg2000ExceptionTest {
  @Test
  void messageNamesTheOffset() {
    var exception = new Jpeg2000Exception("bad marker", 5_000_000_000L);
    assertThat(exception).hasMessage("bad marker (at byte 5000000000)");
    assertThat(exception.reason()).isEqualTo("bad marker");
    assertThat(exception.offset()).isEqualTo(5_000_000_000L);
    assertThat(new Warning("cut", 0)).hasToString("cut (at byte 0)");
  }

  @Test
  void offsetIsOptional() {
    assertThat(new Jpeg2000Exception("empty")).hasMessage("empty");
    assertThat(new Jpeg2000Exception("empty").offset()).isEqualTo(-1);
    assertThat(new Warning("cut", -1)).hasToString("cut");
  }
}
