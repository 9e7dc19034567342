package org.jj2k.rewrite;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jj2k.check.Examination;
import org.jj2k.check.Findings;
import org.jj2k.check.Rule;
import org.jj2k.codestream.Codestream;
import org.jj2k.codestream.MainHeader;
import org.jj2k.codestream.Nonlinearities;
import org.jj2k.codestream.Profile;
import org.jj2k.codestream.TilePart;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.io.Warning;
import org.jj2k.metadata.Losses;
import org.jj2k.plan.ParsedImage;

/** Chooses how little of a file has to be written anew, and writes it. */
public final class Rewriter {
  private Rewriter() {}

  /** Rewrites an image. Whatever is refused is refused before the first byte is written. */
  public static void rewrite(ParsedImage image, RewriteSettings values, OutputStream target)
      throws IOException {
    image.checkLimits();
    // A file that is refused has lost nothing, so warnings wait until all is planned.
    List<Warning> warnings = new ArrayList<>();
    DoubleConsumer progress = values.progress();
    SourceBytes source = new SourceBytes(image.index().codestream().source());
    boolean bare = values.bare != null ? values.bare : !image.file().isJP2();
    boolean sameSamples =
        values.reduce == 0 && values.layers >= image.header().coding().style().layers();
    CarriedChecksums checksums =
        CarriedChecksums.of(image, values, values.checksums, bare, sameSamples, warnings::add);
    NewCodestream codestream =
        plan(image, values, source, warnings::add, done -> progress.accept(done / 2));
    Wrapper wrapper = new Wrapper(image, values, bare, source, warnings::add);
    if (values.reduce > 0) {
      Losses.ofReduction(image.header(), warnings::add);
    }
    warnings.forEach(values.warnings());

    OutputStream out = new BufferedOutputStream(target, 1 << 16);
    wrapper.write(codestream, checksums, out, done -> progress.accept((1 + done) / 2));
    out.flush();
    progress.accept(1);
  }

  private static NewCodestream plan(
      ParsedImage image,
      RewriteSettings values,
      SourceBytes source,
      Consumer<Warning> warnings,
      DoubleConsumer progress)
      throws IOException {
    Codestream codestream = image.index().codestream();
    MainHeader main = codestream.header();
    if (!values.keepsComments && main.wrapsAround()) {
      throw new UnsupportedFeatureException(
          "without OpenJPH's comment, its unsigned samples of 2^31 or more would be read as 0;"
              + " encode the file anew to be rid of it",
          main.offsetOf(Marker.COM));
    }
    Set<Integer> inTileParts = new HashSet<>();
    for (TilePart part : codestream.findAllTileParts()) {
      codestream.readHeader(part).segments().forEach(place -> inTileParts.add(place.marker()));
    }
    boolean repacks =
        values.changesPackets() || (!values.keepsComments && inTileParts.contains(Marker.COM));
    // Repacking reads the packets itself, and refuses any damage.
    Examination.Depth depth = repacks ? Examination.Depth.HEADERS : Examination.Depth.PACKETS;
    Set<Rule.Breach> mends = EnumSet.noneOf(Rule.Breach.class);
    int capabilities = main.size().capabilities();
    boolean claimHolds =
        (capabilities & Profile.PART_2) == 0 || Nonlinearities.isAnnounced(capabilities);
    boolean renewsCap = false;
    for (Findings.Entry finding : Examination.ofCodestream(image, depth, progress)) {
      Rule rule = finding.rule();
      if (rule == Rule.CODE_BLOCK) {
        throw new Jpeg2000Exception(finding.found(), finding.offset());
      }
      if (rule == Rule.SEGMENT_ONCE && finding.isMendedAtALoss()) {
        warnings.accept(LostBoxes.lossOf(finding));
      }
      mends.add(rule.breach());
      claimHolds &= !rule.isOfClaim();
      renewsCap |=
          Set.of(Rule.CAP, Rule.CAP_HT, Rule.SEGMENT_LENGTH, Rule.SEGMENT_ONCE).contains(rule);
      repacks |= rule == Rule.COMMENT && finding.offset() > main.end();
    }
    NewHeader header = new NewHeader(main, values, source, warnings, claimHolds);
    boolean reframes = mends.contains(Rule.Breach.NEW_FRAME);
    if (!repacks
        && Collections.disjoint(
            mends, Set.of(Rule.Breach.NEW_PACKETS, Rule.Breach.FATAL, Rule.Breach.UNDECIDED))
        && (!reframes || CodestreamCopy.canMend(codestream))) {
      boolean renewsHeader = !claimHolds || mends.contains(Rule.Breach.NEW_HEADER);
      return new CodestreamCopy(codestream, header, reframes, renewsHeader);
    }
    boolean indexed = inTileParts.contains(Marker.PLT) || main.has(Marker.PLM);
    boolean packetLengths = values.writes(OptionalMarker.PLT, indexed);
    return new Repacking(image.index(), header, packetLengths, renewsCap, progress);
  }
}
