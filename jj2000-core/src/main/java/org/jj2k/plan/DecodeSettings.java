package org.jj2k.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.jj2k.decode.DecodedBlocks;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ImgDataJoiner;
import org.jj2k.image.Region;
import org.jj2k.stage.DepthScaler;
import org.jspecify.annotations.Nullable;

/** The values behind {@code DecodeOptions}. */
public final class DecodeSettings extends Settings<DecodeSettings> {
  public int reduce;
  public int layers = Integer.MAX_VALUE;
  public double bitsPerPixel = Double.POSITIVE_INFINITY;
  public double minPsnr = Double.POSITIVE_INFINITY;
  public Optional<Region> region = Optional.empty();

  /** Whether subsampled components are repeated to the size of the image. */
  public boolean upsampled;

  /** Whether the palette, the channel order and YCbCr are applied too. */
  public boolean picture;

  public List<Integer> components = List.of();
  public List<UnaryOperator<BlkImgDataSrc>> stages = List.of();
  public OptionalInt depth = OptionalInt.empty();
  public boolean strict;
  public @Nullable DecodedBlocks cache;

  /** Appends a stage to those that run before the change of depth. */
  public void addStage(UnaryOperator<BlkImgDataSrc> stage) {
    List<UnaryOperator<BlkImgDataSrc>> all = new ArrayList<>(stages);
    all.add(stage);
    stages = List.copyOf(all);
  }

  /** Returns the settings whose result is this one's, put through one more stage. */
  DecodeSettings followedBy(UnaryOperator<BlkImgDataSrc> stage) {
    return with(
        next -> {
          depth.ifPresent(bits -> next.addStage(source -> DepthScaler.scale(source, bits)));
          next.depth = OptionalInt.empty();
          next.addStage(stage);
        });
  }

  /** Returns the settings whose result is some components of this one's. */
  DecodeSettings select(int... chosen) {
    if (!stages.isEmpty()) {
      // A stage may mix components, so all of them have to be decoded.
      return followedBy(source -> ImgDataJoiner.select(source, chosen));
    }
    List<Integer> numbers = new ArrayList<>();
    for (int c : chosen) {
      numbers.add(components.isEmpty() ? c : components.get(c));
    }
    return with(next -> next.components = List.copyOf(numbers));
  }
}
