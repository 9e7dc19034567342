package org.jj2k.check;

import static org.jj2k.io.WarningKind.DAMAGE;
import static org.jj2k.io.WarningKind.UNSUPPORTED;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jj2k.codestream.Codestream;
import org.jj2k.image.SampleType;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.io.Warning;
import org.jj2k.plan.DecodePlan;
import org.jj2k.plan.DecodeSettings;
import org.jj2k.plan.ParsedImage;
import org.jj2k.strip.Strips;
import org.jspecify.annotations.Nullable;

/** Finds all that is wrong with an image, also what reading it would pass over in silence. */
public final class Examination {
  private final ParsedImage image;
  private final DecodeSettings options;
  private final Set<Warning> findings = new LinkedHashSet<>();
  private @Nullable Warning unsupported;

  /** Prepares a check; of the options, only the threads and the progress listener count. */
  public Examination(ParsedImage image, DecodeSettings options) {
    this.image = image;
    this.options = options;
  }

  /** Returns the feature at which {@link #run} had to stop, if any. */
  public Optional<Warning> unsupported() {
    return Optional.ofNullable(unsupported);
  }

  /** Returns the faults in the order of their offsets. */
  public List<Warning> run() throws IOException {
    Codestream codestream = image.index().codestream();
    findings.addAll(ofBoxes(image));
    try {
      new CodestreamRules(codestream, findings::add).check();
      decodeAll();
    } catch (LimitExceededException unjudged) {
      // Being too large for our limits says nothing about whether the file is sound.
      throw unjudged;
    } catch (UnsupportedFeatureException feature) {
      unsupported = UNSUPPORTED.warning(feature.reason(), feature.offset());
    } catch (Jpeg2000Exception refusal) {
      findings.add(DAMAGE.warning(refusal.reason(), refusal.offset()));
    }
    return findings.stream().sorted(Comparator.comparingLong(Warning::offset)).toList();
  }

  /** Returns the rules that the boxes break, if they describe this codestream. */
  public static List<Warning> ofBoxes(ParsedImage image) throws IOException {
    Codestream codestream = image.index().codestream();
    List<Warning> found = new ArrayList<>();
    if (image.file().isJP2() && codestream.start() == image.file().getFirstCodeStreamPos()) {
      new BoxRules(
              image.file(), image.header().geometry(), codestream.source().length(), found::add)
          .check();
    }
    return found;
  }

  private void decodeAll() throws IOException {
    DecodeSettings all =
        new DecodeSettings()
            .with(
                next -> {
                  next.threads = options.threads;
                  next.progressListener = options.progressListener;
                  next.warningListener = findings::add;
                });
    Strips.components(
        new DecodePlan(image, all, false).pipeline(),
        SampleType.INT,
        Strips.COMPONENTS_PER_PASS,
        strip -> {});
  }
}
