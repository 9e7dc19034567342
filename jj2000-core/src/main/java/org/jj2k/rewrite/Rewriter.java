package org.jj2k.rewrite;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jj2k.check.CodestreamRules;
import org.jj2k.codestream.Codestream;
import org.jj2k.codestream.TilePart;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.io.Warning;
import org.jj2k.packet.CodestreamIndex;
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
    NewCodestream codestream =
        plan(image.index(), values, source, warnings::add, done -> progress.accept(done / 2));
    Wrapper wrapper = new Wrapper(image, values, source, warnings::add);
    warnings.forEach(values.warnings());

    OutputStream out = new BufferedOutputStream(target, 1 << 16);
    wrapper.write(codestream, out, done -> progress.accept((1 + done) / 2));
    out.flush();
    progress.accept(1);
  }

  private static NewCodestream plan(
      CodestreamIndex index,
      RewriteSettings values,
      SourceBytes source,
      Consumer<Warning> warnings,
      DoubleConsumer progress)
      throws IOException {
    Codestream codestream = index.codestream();
    NewHeader header = new NewHeader(codestream.header(), values, source, warnings);
    Set<Integer> inTileParts = new HashSet<>();
    for (TilePart part : codestream.findAllTileParts()) {
      codestream.readHeader(part).segments().forEach(place -> inTileParts.add(place.marker()));
    }
    if (!values.changesPackets() && (values.keepsComments || !inTileParts.contains(Marker.COM))) {
      List<Warning> findings = new ArrayList<>();
      CodestreamRules rules = new CodestreamRules(codestream, findings::add);
      rules.check();
      boolean mends = !findings.isEmpty();
      if (!mends || (rules.foundOnlyFraming() && CodestreamCopy.canMend(codestream))) {
        return new CodestreamCopy(index, values, source, header, mends, warnings, progress);
      }
    }
    boolean indexed = inTileParts.contains(Marker.PLT) || header.has(Marker.PLM);
    boolean packetLengths = values.writes(OptionalMarker.PLT, indexed);
    return new Repacking(index, values, source, header, packetLengths, warnings, progress);
  }
}
