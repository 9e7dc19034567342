package org.jj2k.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jj2k.CheckOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.RewriteOptions;
import org.jj2k.image.SampleType;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.FailOn;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Warning;
import org.jj2k.testimages.Boxes;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.ConformanceCase;
import org.jj2k.testimages.Corpus;
import org.jj2k.testimages.IccProfiles;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Segment;
import org.jj2k.testimages.TestImages;
import org.jj2k.validation.Conformance;
import org.jj2k.validation.Finding;
import org.jj2k.validation.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RulesTest {
  private static final CheckOptions OPTIONS = CheckOptions.defaults().withThreads(1);

  @TempDir Path folder;

  static List<Faults.Fault> faults() {
    return Faults.all();
  }

  static Verdict check(byte[] file, CheckOptions options) throws IOException {
    return Jpeg2000.check(new ByteBufferRandomAccessIO(file), options);
  }

  static byte[] rewrite(byte[] file, RewriteOptions options, List<Warning> warnings)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Jpeg2000.rewrite(Jpeg2000.open(file), options.withWarningListener(warnings::add), out);
    return out.toByteArray();
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultIsFoundByItsRuleAndMendedIfThatIsPromised(Faults.Fault fault) throws IOException {
    Verdict verdict = check(fault.file(), OPTIONS);
    assertThat(verdict.findings()).map(Finding::id).contains(fault.rule().id());
    assertThat(verdict.findings())
        .filteredOn(
            finding -> fault.name().startsWith("lossy") && finding.id().equals(fault.rule().id()))
        .noneMatch(Finding::mendable);
    assertThat(verdict.isSound())
        .isEqualTo(fault.rule().breach().compareTo(Rule.Breach.WARNING) >= 0);
    assertThat(check(fault.file(), OPTIONS.withQuick(true)).isSound())
        .isEqualTo(verdict.isSound() || fault.rule() == Rule.CODE_BLOCK_DATA);
    if (verdict.findings().stream().filter(Finding::isObjection).allMatch(Finding::mendable)) {
      List<Warning> warnings = new ArrayList<>();
      byte[] mended = rewrite(fault.file(), RewriteOptions.defaults(), warnings);
      assertThat(check(mended, OPTIONS).findings()).noneMatch(Finding::isObjection);
      assertThat(warnings).noneMatch(FailOn.LOSS::covers);
      assertThat(Jpeg2000.open(mended).readPixels(SampleType.INT))
          .isEqualTo(Jpeg2000.open(fault.file()).readPixels(SampleType.INT));
    } else {
      // What is not called mendable is never mended in silence.
      List<Warning> warnings = new ArrayList<>();
      try {
        byte[] result = rewrite(fault.file(), RewriteOptions.defaults(), warnings);
        assertThat(
                warnings.stream().anyMatch(FailOn.LOSS::covers)
                    || !check(result, OPTIONS).isSound())
            .isTrue();
      } catch (Jpeg2000Exception | IllegalArgumentException refused) {
        assertThat(verdict.findings()).noneMatch(Finding::mendable);
      }
    }
  }

  @Test
  void everyRuleOfTheFormatsHasAFault() {
    Set<Rule> untested = EnumSet.range(Rule.SIGNATURE, Rule.CODE_BLOCK_DATA);
    faults().forEach(fault -> untested.remove(fault.rule()));
    assertThat(untested).isEmpty();
  }

  @Test
  void whatJpylyzerRejectsIsRejectedAndWhatIsMendedItAccepts() throws IOException {
    List<byte[]> files = new ArrayList<>(Faults.sound());
    for (Faults.Fault fault : faults()) {
      files.add(fault.file());
      try {
        files.add(rewrite(fault.file(), RewriteOptions.defaults(), new ArrayList<>()));
      } catch (Jpeg2000Exception | IllegalArgumentException refused) {
        assertThat(check(fault.file(), OPTIONS).findings())
            .as(fault.toString())
            .noneMatch(Finding::mendable);
      }
    }
    List<Path> passed = new ArrayList<>();
    for (byte[] file : files) {
      if (check(file, OPTIONS.withProfile(Conformance.JP2)).isSound()) {
        passed.add(Files.write(folder.resolve(passed.size() + ".jp2"), file));
      }
    }
    assertThat(passed).hasSizeGreaterThan(50);
    String verdicts = Peer.JPYLYZER.succeed(passed);
    assertThat(
            Pattern.compile("<(\\w+)[^>]*>False<")
                .matcher(verdicts.replaceAll("(?s)<properties>.*?</properties>", ""))
                .results()
                .map(found -> found.group(1)))
        .isEmpty();
    assertThat(verdicts.split("<isValid", -1)).hasSize(passed.size() + 1);
  }

  @Test
  void allFindingsAreGivenEvenOfAFileThatDoesNotOpen() throws IOException {
    byte[] file = Faults.changed(Faults.stream("rgb-53"), Segment.COD, 1, 5);
    file = Faults.after(file, Boxes.box("xml ", Faults.ascii("<a>")));
    file[Faults.indexOf(file, "ftyp") + 11] = 1;
    assertThat(check(file, OPTIONS).findings())
        .map(Finding::id, Finding::offset, Finding::mendable)
        .containsExactly(
            tuple("minor-version", 12L, false),
            tuple("xml", 77L, false),
            tuple("coding-style", (long) Faults.indexOf(file, "\u00FFR"), false));
  }

  @Test
  void aProfileOfAnyKindStaysOneInJph() throws IOException {
    byte[] colors = Boxes.iccColour(IccProfiles.wideRgb());
    colors[8] = 3;
    byte[] file = Faults.wrap(Faults.stream("ht-rgb-53"), colors);
    assertThat(rewrite(file, RewriteOptions.defaults(), new ArrayList<>()))
        .containsSequence(Faults.ascii("ftypjph "))
        .containsSequence(colors);
  }

  @Test
  void aCommentOfUtf8IsMendedAsItWasTyped() throws IOException {
    String typed = "Größe 5 €";
    Segment comment =
        Segment.of(Segment.COM, new Bytes().u16(1).add(typed.getBytes(StandardCharsets.UTF_8)));
    byte[] mended = rewrite(Faults.with(comment), RewriteOptions.defaults(), new ArrayList<>());
    assertThat(new String(mended, StandardCharsets.UTF_8)).contains(typed);
  }

  @Test
  void xmlPastTheParsersLimitsIsUndecidedAndKept() throws IOException {
    byte[] box = Boxes.box("xml ", Faults.ascii("<" + "a".repeat(5000) + "/>"));
    byte[] file = Faults.after(Faults.wrap(Faults.stream("rgb-53")), box);
    assertThat(check(file, OPTIONS).findings()).map(Finding::id).containsExactly("limit");
    assertThat(rewrite(file, RewriteOptions.defaults(), new ArrayList<>())).containsSequence(box);
  }

  @Test
  void xmlIsParsedWithoutOpeningWhatItRefersTo() throws IOException {
    Path broken = Files.writeString(folder.resolve("entity"), "<unclosed>");
    String xml =
        "<!DOCTYPE a SYSTEM '%1$s' [<!ENTITY e SYSTEM '%1$s'>]><a>&e;</a>"
            .formatted(broken.toUri());
    String deep = "<a>".repeat(500) + "&lt;".repeat(200_000) + "</a>".repeat(500);
    byte[] plain = Faults.wrap(Faults.stream("rgb-53"));
    for (String document : List.of(xml, deep)) {
      assertThat(
              check(Faults.after(plain, Boxes.box("xml ", Faults.ascii(document))), OPTIONS)
                  .findings())
          .isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"part1", "jp2", "ht"})
  void noConformanceFileIsFaulted(String set) throws IOException {
    for (Path file :
        Corpus.conformance(set).stream().map(ConformanceCase::path).distinct().toList()) {
      assertThat(Jpeg2000.check(file, OPTIONS.withQuick(true)).findings())
          .as("%s", file)
          .noneMatch(Finding::isObjection);
    }
  }

  @Test
  void theManualListsTheRules() throws IOException {
    StringBuilder table = new StringBuilder();
    for (Rule rule : Rule.values()) {
      String breach =
          rule.breach.severity().name().toLowerCase(Locale.ROOT)
              + (rule.breach.isMendable() ? ", mendable" : "");
      table.append(
          "| `%s` | %s | %s | %s |\n".formatted(rule.id(), rule.clause, breach, rule.requirement));
    }
    Path page = TestImages.root().resolve("docs/validation.md");
    String text = Files.readString(page);
    String head = "| Required |\n|---|---|---|---|\n";
    String wanted = text.substring(0, text.indexOf(head)) + head + table;
    if (Boolean.getBoolean("jj2k.write")) {
      Files.writeString(page, wanted);
    }
    assertThat(page).as("renew it with -Djj2k.write=true").hasContent(wanted);
  }
}
