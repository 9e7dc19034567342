package org.jj2k;

import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jj2k.codestream.Codestream;
import org.jj2k.codestream.CodestreamRules;
import org.jj2k.image.SampleType;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Warning;

/** Finds all that is wrong with an image, also what reading it would pass over in silence. */
final class Examination {
  private final Jpeg2000Image image;
  private final DecodeOptions options;
  private final Set<Warning> findings = new LinkedHashSet<>();

  Examination(Jpeg2000Image image, DecodeOptions options) {
    this.image = image;
    this.options = options;
  }

  List<Warning> run() throws IOException {
    Codestream codestream = image.index().codestream();
    if (image.fileFormat().isJP2()
        && codestream.start() == image.fileFormat().getFirstCodeStreamPos()) {
      new BoxRules(
              image.fileFormat(), image.geometry(), codestream.source().length(), findings::add)
          .check();
    }
    try {
      new CodestreamRules(codestream, findings::add).check();
      decodeAll();
    } catch (LimitExceededException unjudged) {
      throw unjudged;
    } catch (Jpeg2000Exception refusal) {
      findings.add(new Warning(refusal.reason(), refusal.offset()));
    }
    return findings.stream().sorted(Comparator.comparingLong(Warning::offset)).toList();
  }

  private void decodeAll() throws IOException {
    DecodeOptions all =
        DecodeOptions.defaults()
            .withThreads(options.threads())
            .withProgressListener(options.progressListener())
            .withWarningListener(findings::add);
    image.checkLimits();
    int count = image.components().size();
    // Memory follows the number of components that are decoded together.
    for (int first = 0; first < count; first += 8) {
      int[] some = IntStream.range(first, Math.min(count, first + 8)).toArray();
      image.streamComponents(SampleType.INT, all.withComponents(some), strip -> {});
    }
  }
}
