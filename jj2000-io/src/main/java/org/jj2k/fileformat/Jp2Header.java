package org.jj2k.fileformat;

import java.util.List;
import java.util.Optional;

/**
 * What the header boxes say about the first image of a file, wherever in the file they stand. It
 * has not been checked against the codestream.
 *
 * @param imageHeader size, components and depth
 * @param bitsPerComponent the depth of each component, if the file lists them
 * @param colorSpecifications all descriptions of the colour space, in the file's order
 * @param colorSpecification the one of them that a reader should use
 * @param palette the palette
 * @param componentMapping the source of each channel; empty if the channels are the components. It
 *     is never empty beside a palette, and names only columns that the palette has
 * @param channelDefinitions the meaning of the channels; empty if they are the colours in order
 * @param captureResolution the resolution at which the image was captured
 * @param displayResolution the resolution at which to show it
 */
public record Jp2Header(
    Optional<ImageHeader> imageHeader,
    List<BitDepth> bitsPerComponent,
    List<ColorSpecification> colorSpecifications,
    Optional<ColorSpecification> colorSpecification,
    Optional<Palette> palette,
    List<ComponentMapping> componentMapping,
    List<ChannelDefinition> channelDefinitions,
    Optional<Resolution> captureResolution,
    Optional<Resolution> displayResolution) {
  /** The header of a bare codestream, which says nothing. */
  public static final Jp2Header EMPTY =
      new Jp2Header(
          Optional.empty(),
          List.of(),
          List.of(),
          Optional.empty(),
          Optional.empty(),
          List.of(),
          List.of(),
          Optional.empty(),
          Optional.empty());

  /** Copies the lists. */
  public Jp2Header {
    bitsPerComponent = List.copyOf(bitsPerComponent);
    colorSpecifications = List.copyOf(colorSpecifications);
    componentMapping = List.copyOf(componentMapping);
    channelDefinitions = List.copyOf(channelDefinitions);
  }

  /** Returns the display resolution, or else the capture resolution. */
  public Optional<Resolution> resolution() {
    return displayResolution.isPresent() ? displayResolution : captureResolution;
  }
}
