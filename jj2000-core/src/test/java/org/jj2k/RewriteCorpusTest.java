package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jj2k.testimages.Corpus;
import org.jj2k.testimages.FieldCase;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.Samples;
import org.jj2k.testimages.TestImage;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Rewrites every sound public file with random options, and turns every HT one into Part 1. The
 * property {@code jj2k.rewrite.seed} chooses other options.
 */
@Tag("slow")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class RewriteCorpusTest {
  private static final Pattern VERDICT =
      Pattern.compile(
          "<filePath>(.*?)</filePath>.*?<isValid[^>]*>(\\w+)</isValid>", Pattern.DOTALL);

  @TempDir static Path folder;

  /** The original of each result. */
  private final Map<Path, Path> originals = new HashMap<>();

  /** Cases of which OpenJPEG read nothing, so that jj2k was compared only with itself. */
  private final List<String> withoutPeer = new ArrayList<>();

  /** Cases of which OpenJPEG read only the result. */
  private final List<String> withoutPeersOriginal = new ArrayList<>();

  static Stream<String> soundFiles() {
    return Stream.concat(
        Stream.concat(conformance("part1"), conformance("jp2")),
        Stream.concat(field("field"), highThroughputFiles()));
  }

  static Stream<String> highThroughputFiles() {
    return Stream.concat(conformance("ht"), field("field-ht"));
  }

  @ParameterizedTest
  @MethodSource("soundFiles")
  void rewritingKeepsTheSamples(String name) throws IOException {
    Path path = Corpus.file(name);
    byte[] original = Files.readAllBytes(path);
    RandomRewrite rewrite = RandomRewrite.of(original, name, 0);
    verify(path, rewrite);
  }

  @ParameterizedTest
  @MethodSource("highThroughputFiles")
  void part1HasTheSameSamples(String name) throws IOException {
    Path path = Corpus.file(name);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Jpeg2000Image image = Jpeg2000.open(path)) {
      EncodeOptions options =
          EncodeOptions.lossless()
              .withBareCodestream(!image.fileFormat().isJP2())
              .withWarningListener(warning -> {});
      Jpeg2000.transcodeToPart1(image, options, out);
    }
    assertThat(Jpeg2000.open(out.toByteArray()).coding().highThroughput()).isFalse();
    verify(path, new RandomRewrite(out.toByteArray(), 0, TestImage.ALL_LAYERS, "Part 1"));
  }

  /** jpylyzer is slow to start, so it judges all files at the end. */
  @AfterAll
  void whatWasValidToJpylyzerStillIs() throws IOException {
    if (originals.isEmpty()) {
      return;
    }
    Map<Path, Path> suspects = new HashMap<>(originals);
    suspects.keySet().removeAll(findValid(originals.keySet()));
    suspects.values().retainAll(findValid(new HashSet<>(suspects.values())));
    assertThat(suspects).as("made invalid with seed " + RandomRewrite.SEED).isEmpty();
  }

  @AfterAll
  void printWhatThePeerCouldNotJudge() {
    print("jj2k was compared only with itself, as OpenJPEG cannot read the original", withoutPeer);
    print("OpenJPEG read the result, but not the original", withoutPeersOriginal);
  }

  private void print(String what, List<String> cases) {
    if (!cases.isEmpty()) {
      System.out.printf("In %d of %d cases %s:%n", cases.size(), originals.size(), what);
      cases.forEach(each -> System.out.println("  " + each));
    }
  }

  private void verify(Path path, RandomRewrite rewrite) throws IOException {
    String what = path.getFileName() + " (" + rewrite.recipe() + ")";
    byte[] original = Files.readAllBytes(path);
    Jpeg2000Image result = Jpeg2000.open(rewrite.result());
    assertThat(result.check(DecodeOptions.defaults())).as(what).isEmpty();
    List<Plane> expected = Decoded.planes(original, rewrite.kept());
    Samples.verifyExact(what, Decoded.planes(result, Decoded.STRICT), expected);

    Optional<List<Plane>> before =
        decodeWithPeer(original, "-r", "" + rewrite.reduce(), "-l", "" + rewrite.layers());
    if (before.isPresent()) {
      Samples.verifyExact(what + " in OpenJPEG", Peer.decode(rewrite.result()), before.get());
    } else if (result.coding().highThroughput()) {
      withoutPeer.add(what);
    } else {
      withoutPeersOriginal.add(what);
      // OpenJPEG lacks some features of HT and refuses some sloppiness, so it has no "before".
      verifyWithoutPeersOriginal(
          path, what + " in OpenJPEG", Peer.decode(rewrite.result()), expected);
    }

    Path written = folder.resolve(originals.size() + "-" + path.getFileName());
    originals.put(Files.write(written, rewrite.result()).toRealPath(), path.toRealPath());
  }

  /** Decoders may differ widely on a lossy region of interest; there the reference is the judge. */
  private static void verifyWithoutPeersOriginal(
      Path original, String what, List<Plane> peers, List<Plane> ours) throws IOException {
    try (Jpeg2000Image image = Jpeg2000.open(original)) {
      if (image.coding().reversible()
          || image.readMarkers().stream().noneMatch(segment -> segment.name().equals("RGN"))) {
        Samples.verifyNear(what, peers, ours);
        return;
      }
    }
    Corpus.conformance("ht").stream()
        .filter(each -> each.path().equals(original))
        .findFirst()
        .orElseThrow()
        .verify(peers);
  }

  private static Optional<List<Plane>> decodeWithPeer(byte[] file, String... flags) {
    try {
      return Optional.of(Peer.decode(file, flags));
    } catch (AssertionError refusal) {
      Peer.OPJ_DECOMPRESS.require();
      return Optional.empty();
    }
  }

  private static Set<Path> findValid(Set<Path> files) throws IOException {
    Map<String, List<Object>> byFormat = new HashMap<>();
    for (Path file : files) {
      try (Jpeg2000Image image = Jpeg2000.open(file)) {
        String format = image.fileFormat().isJP2() ? "jp2" : "j2c";
        byFormat
            .computeIfAbsent(format, key -> new ArrayList<>(List.of("--format", key)))
            .add(file);
      }
    }
    List<MatchResult> verdicts =
        byFormat.values().stream()
            .flatMap(arguments -> VERDICT.matcher(Peer.JPYLYZER.succeed(arguments)).results())
            .toList();
    assertThat(verdicts).hasSameSizeAs(files);
    return verdicts.stream()
        .filter(found -> found.group(2).equals("True"))
        .map(found -> Path.of(found.group(1)))
        .collect(Collectors.toSet());
  }

  private static Stream<String> conformance(String set) {
    return Corpus.conformance(set).stream().map(each -> "conformance/" + each.name());
  }

  private static Stream<String> field(String set) {
    return Corpus.field(set, FieldCase.Expect.EXACT, FieldCase.Expect.NEAR).stream()
        .map(each -> "field/" + each.name());
  }
}
