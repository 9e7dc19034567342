package org.jj2k;

import java.io.IOException;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.Region;
import org.jj2k.metadata.GdalTags;
import org.jj2k.picture.Picture;
import org.jj2k.plan.DecodePlan;
import org.jj2k.plan.DecodeSettings;
import org.jj2k.stage.DepthScaler;
import org.jj2k.stage.Fit;
import org.jj2k.strip.Strips;

/** Makes the choices of decoding options in a picture that is not one codestream's. */
final class Choices {
  private Choices() {}

  static Picture apply(DecodeSettings settings, Picture whole) throws IOException {
    Picture picture = whole;
    if (!settings.components.isEmpty()
        || !settings.stages.isEmpty()
        || settings.depth.isPresent()) {
      picture = withSamplesChanged(settings, whole);
    }
    Region area = new Region(0, 0, whole.width(), whole.height());
    if (settings.region.isPresent()) {
      area = Fit.clip(settings.region.get(), area);
      picture = picture.window(area);
    }
    if (settings.reduce == 0) {
      return picture;
    }
    Region reduced = area.reduce(Math.min(settings.reduce, Integer.SIZE));
    if (reduced.isEmpty()) {
      throw new IllegalArgumentException("no pixel is left of the region at this reduction");
    }
    return picture
        .resize(reduced.width(), reduced.height())
        .withResampling(Set.of(Picture.Resampling.KEEP_DEPTH));
  }

  private static Picture withSamplesChanged(DecodeSettings settings, Picture whole)
      throws IOException {
    Picture picture = settings.components.isEmpty() ? whole.withoutPalette() : whole;
    FileMetadata metadata = picture.meaning().readMetadata(settings.warnings());
    BlkImgDataSrc samples = picture.samples();
    if (!settings.components.isEmpty()) {
      DecodePlan.checkComponents(settings.components, samples.getNumComps());
      int[] chosen = settings.components.stream().mapToInt(Integer::intValue).toArray();
      samples = Strips.select(samples, chosen);
      metadata = GdalTags.ofBands(metadata.withoutColor(), settings.components);
    }
    for (UnaryOperator<BlkImgDataSrc> stage : settings.stages) {
      samples = Strips.addStage(samples, stage);
    }
    if (settings.depth.isPresent()) {
      samples = Strips.addStage(samples, all -> DepthScaler.scale(all, settings.depth.getAsInt()));
      metadata = GdalTags.withoutValues(metadata, settings.warnings());
    }
    return Picture.of(samples, metadata, picture.meaning().comments(), picture.limits());
  }
}
