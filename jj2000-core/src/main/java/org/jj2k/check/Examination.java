package org.jj2k.check;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.jj2k.checksum.Checksums;
import org.jj2k.checksum.SampleDigest;
import org.jj2k.codestream.Codestream;
import org.jj2k.codestream.MainHeader;
import org.jj2k.codestream.Profile;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.fileformat.Box;
import org.jj2k.fileformat.CodeStreamRange;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.fileformat.content.Payloads;
import org.jj2k.fileformat.content.Signatures;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.SampleType;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.plan.DecodePlan;
import org.jj2k.plan.DecodeSettings;
import org.jj2k.plan.ParsedImage;
import org.jj2k.plan.Settings;
import org.jj2k.strip.Strips;
import org.jj2k.validation.Conformance;
import org.jj2k.validation.Finding;
import org.jj2k.validation.Verdict;
import org.jspecify.annotations.Nullable;

/** Finds all that is wrong with a file, also what reading it would pass over in silence. */
public final class Examination {
  /** How far a check goes; each step includes those before it. */
  public enum Depth {
    HEADERS,
    PACKETS,
    CODE_BLOCKS
  }

  private final RandomAccessIO source;
  private final CheckSettings values;
  private final Depth depth;
  private final Findings findings = new Findings();
  private final Set<Verdict.Check> checks = EnumSet.of(Verdict.Check.STRUCTURE);
  private final DoubleConsumer progress;
  private @Nullable BoxRules boxes;
  private Optional<Checksums> checksums = Optional.empty();

  private Examination(RandomAccessIO source, CheckSettings values, Depth depth) {
    this.source = source;
    this.values = values;
    this.depth = depth;
    this.progress = values.progress();
  }

  /**
   * Checks a file.
   *
   * @throws LimitExceededException if it is past a limit, and nothing else has decided the verdict
   */
  public static Verdict of(RandomAccessIO source, CheckSettings values) throws IOException {
    Examination examination =
        new Examination(source, values, values.quick ? Depth.PACKETS : Depth.CODE_BLOCKS);
    try {
      examination.run();
    } catch (LimitExceededException unjudged) {
      if (!examination.verdict().has(Finding.Severity.ERROR)) {
        throw unjudged;
      }
      examination.findings.addDamage(Rule.LIMIT, unjudged.reason(), -1);
    }
    return examination.verdict();
  }

  /**
   * Returns the rules that an open image's codestream breaks, in its headers or its packets too.
   */
  public static List<Findings.Entry> ofCodestream(
      ParsedImage image, Depth depth, DoubleConsumer progress) throws IOException {
    Examination examination = forImage(image, depth);
    SegmentRules segments =
        examination.checkMainHeader(image.index().codestream().range(), examination.findings);
    examination.checkImage(image, segments, examination.findings, progress);
    return examination.findings.entries();
  }

  /** Returns the rules that an open image's boxes break. */
  public static List<Findings.Entry> ofBoxes(ParsedImage image) throws IOException {
    Examination examination = forImage(image, Depth.HEADERS);
    BoxRules boxes = new BoxRules(examination.source, image.index().limits(), examination.findings);
    examination.checkBoxes(
        boxes, examination.checkMainHeader(image.file().getCodeStreams().get(0), new Findings()));
    return examination.findings.entries();
  }

  private static Examination forImage(ParsedImage image, Depth depth) {
    CheckSettings values = new CheckSettings().with(next -> next.limits = image.index().limits());
    return new Examination(image.index().codestream().source(), values, depth);
  }

  private Verdict verdict() {
    return new Verdict(findings.toList(), checks);
  }

  private void run() throws IOException {
    byte[] start = Payloads.read(source, 0, Signatures.LENGTH + 8L);
    if (!Signatures.isCodeStream(start)) {
      findings.require(Rule.SIGNATURE, Signatures.isBoxes(start), 0, Signatures.refusal(start));
      if (!Signatures.isBoxes(start)
          && !new String(start, StandardCharsets.ISO_8859_1).matches("(?s).{4}jP  .*|.{16}ftyp")) {
        return;
      }
      boxes = new BoxRules(source, values.limits, findings);
    }
    checkDemandedBrand();
    FileFormatReader file = new FileFormatReader(source, values.limits);
    try {
      file.readFileFormat();
    } catch (Jpeg2000Exception refusal) {
      checkUnopened(refusal);
      return;
    }
    int count = file.getCodeStreams().size();
    int first = values.index == null ? 0 : values.index;
    int end = values.index == null ? count : first + 1;
    Settings.require(
        first < count, "it has no codestream of index " + first + ": the last is " + (count - 1));
    for (int number = first; number < end; number++) {
      Findings own = count == 1 ? findings : new Findings();
      SegmentRules segments = checkMainHeader(file.getCodeStreams().get(number), own);
      if (number == 0) {
        checkFile(file, segments);
      }
      double before = number - first;
      try {
        ParsedImage image = ParsedImage.of(source, file, number, values.limits);
        checkImage(image, segments, own, done -> progress.accept((before + done) / (end - first)));
      } catch (Jpeg2000Exception refusal) {
        own.addRefusal(Rule.HEADER, refusal);
      }
      if (count > 1) {
        findings.addAll(own, "codestream " + number + ": ");
        findings.setUnmendable();
      }
    }
  }

  private void checkDemandedBrand() {
    if (demandsBrand()
        && (boxes == null || !boxes.brand().name().equals(String.valueOf(values.demanded)))) {
      String found = "the file is " + (boxes == null ? "a bare codestream" : boxes.brand());
      findings.add(
          new Findings.Entry(
              Rule.PROFILE, Rule.PROFILE.breach, 0, found, "it is " + values.demanded));
    }
  }

  private boolean demandsBrand() {
    return values.demanded == Conformance.JP2 || values.demanded == Conformance.JPH;
  }

  /** Checks the headers of a file that the decoder does not open. */
  private void checkUnopened(Jpeg2000Exception refusal) throws IOException {
    BoxRules walked = Objects.requireNonNull(boxes);
    Box box = BoxRules.first(walked.boxes(), "jp2c").orElse(null);
    if (refusal instanceof UnsupportedFeatureException) {
      // The rules of JP2 say nothing of MJ2, JPM or a codestream in fragments.
      findings.entries().clear();
    } else {
      checkBoxes(
          walked,
          box == null
              ? null
              : checkMainHeader(new CodeStreamRange(box.payloadOffset(), box.end()), findings));
    }
    findings.setUnmendable();
    if (findings.entries().stream().noneMatch(each -> each.rule() == Rule.SIGNATURE)) {
      findings.addRefusal(Rule.BOX_DAMAGE, refusal);
    }
  }

  private SegmentRules checkMainHeader(CodeStreamRange range, Findings own) throws IOException {
    BoxRules.Brand brand = boxes == null ? null : boxes.brand();
    SegmentRules segments = new SegmentRules(new ByteReader(source, range.end()), brand, own);
    segments.checkMain(range.start());
    return segments;
  }

  private void checkFile(FileFormatReader file, SegmentRules first) throws IOException {
    if (boxes != null) {
      checkBoxes(boxes, first);
    }
    for (Warning damage : file.getWarnings()) {
      findings.addDamage(Rule.BOX_DAMAGE, damage.message(), damage.offset());
    }
    checksums = ChecksumRules.check(file, source, findings);
    checksums.ifPresent(any -> checks.add(Verdict.Check.CHECKSUMS));
  }

  private void checkBoxes(BoxRules walked, @Nullable SegmentRules first) throws IOException {
    SegmentRules.Size size = first == null ? null : first.size();
    if (first != null && size != null) {
      walked.checkContent(first.isHighThroughput());
    }
    // In JPX a codestream's own header box overrides this one (T.801 M.11.6).
    boolean overridden =
        walked.brand() == BoxRules.Brand.JPX
            && BoxRules.first(walked.boxes(), "jpch")
                .filter(box -> box.payloadLength() > 0)
                .isPresent();
    for (Box header : BoxRules.all(walked.boxes(), "jp2h")) {
      new HeaderBoxRules(walked, header, overridden ? null : size, demandsBrand(), findings)
          .check();
    }
    new MetadataRules(walked, findings).check(walked.boxes());
  }

  private void checkImage(
      ParsedImage image, SegmentRules segments, Findings own, DoubleConsumer done)
      throws IOException {
    Codestream codestream = image.index().codestream();
    TilePartRules tiles = new TilePartRules(codestream, segments, own);
    tiles.check();
    // New packets cannot be promised to meet a profile other than Profile 1.
    MainHeader main = codestream.header();
    if ((Profile.number(main.size().capabilities()) | 2) != 2
        || main.has(Marker.CPF)
        || main.has(Marker.PRF)) {
      own.setRepackingLoses();
    }
    ProfileRules.check(codestream, tiles, values, own);
    if (depth == Depth.HEADERS) {
      return;
    }
    image.checkLimits();
    PacketRules.check(
        image.index(), depth == Depth.CODE_BLOCKS, own, depth == Depth.PACKETS ? done : any -> {});
    checks.add(Verdict.Check.PACKETS);
    if (values.expected != null) {
      new Expectation(image, values.expected, own).check(tiles.codings());
    }
    if (depth == Depth.CODE_BLOCKS) {
      decode(image, own, done);
    }
  }

  private void decode(ParsedImage image, Findings own, DoubleConsumer done) throws IOException {
    DecodeSettings all =
        new DecodeSettings()
            .with(
                next -> {
                  next.threads = values.threads;
                  next.progressListener = done;
                  next.warningListener = damage -> addDecoded(damage, image, own);
                });
    BlkImgDataSrc samples = new DecodePlan(image, all, false).pipeline();
    String stated =
        checksums.filter(any -> image.isFirst()).flatMap(Checksums::samples).orElse(null);
    if (stated == null) {
      Strips.components(samples, SampleType.INT, Strips.COMPONENTS_PER_PASS, strip -> {});
    } else {
      own.require(
          Rule.CHECKSUM_SAMPLES,
          SampleDigest.of(samples).equals(stated),
          -1,
          "the samples are not those of which the checksum was made");
      checks.add(Verdict.Check.SAMPLES);
    }
    checks.add(Verdict.Check.CODE_BLOCKS);
  }

  /** The decoder also tells of the damage to boxes and packets that has been found before. */
  private static void addDecoded(Warning damage, ParsedImage image, Findings own) {
    if (image.file().getWarnings().contains(damage)) {
      return;
    }
    if (damage.kind() == WarningKind.LOSS) {
      own.add(Rule.NOT_CHECKED, damage.offset(), damage.message());
    } else {
      own.addDamage(Rule.CODE_BLOCK_DATA, damage.message(), damage.offset());
    }
  }
}
