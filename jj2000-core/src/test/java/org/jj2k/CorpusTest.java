package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Warning;
import org.jj2k.testimages.ConformanceCase;
import org.jj2k.testimages.Corpus;
import org.jj2k.testimages.FieldCase;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The public test files, judged by their manifests. */
@Tag("slow")
class CorpusTest {
  static Stream<ConformanceCase> conformance() {
    return Stream.of("part1", "ht").flatMap(set -> Corpus.conformance(set).stream());
  }

  static Stream<FieldCase> sound() {
    return field(FieldCase.Expect.EXACT, FieldCase.Expect.NEAR);
  }

  static Stream<FieldCase> damaged() {
    return field(FieldCase.Expect.SALVAGE);
  }

  static Stream<FieldCase> unusable() {
    return Corpus.field("field", FieldCase.Expect.REFUSE).stream();
  }

  private static Stream<FieldCase> field(FieldCase.Expect... kinds) {
    return Stream.of("field", "field-ht").flatMap(set -> Corpus.field(set, kinds).stream());
  }

  @ParameterizedTest
  @MethodSource("conformance")
  void conformanceStreamsAreWithinTheirLimits(ConformanceCase file) throws IOException {
    file.verify(Decoded.planes(file.path(), Decoded.STRICT.withReduce(file.reduce())));
  }

  @ParameterizedTest
  @MethodSource("sound")
  void soundAndSloppyFilesDecodeEvenWhenStrict(FieldCase file) throws IOException {
    file.verify(Decoded.planes(file.path(), Decoded.STRICT));
  }

  @ParameterizedTest
  @MethodSource("damaged")
  void damagedFilesGiveAPictureAndAWarningUnlessStrict(FieldCase file) throws IOException {
    Path path = file.path();
    List<Warning> warnings = new ArrayList<>();
    file.verify(Decoded.planes(path, DecodeOptions.defaults().withWarningListener(warnings::add)));
    assertThat(warnings).isNotEmpty();
    assertThatThrownBy(() -> Decoded.planes(path, Decoded.STRICT))
        .isInstanceOf(Jpeg2000Exception.class);
  }

  @ParameterizedTest
  @MethodSource("unusable")
  void otherFilesAreRefused(FieldCase file) {
    Path path = file.path();
    assertThatThrownBy(() -> Jpeg2000.open(path)).isInstanceOf(Jpeg2000Exception.class);
  }
}
