package org.jj2k.fileformat;

import java.util.Optional;

/**
 * The image header box (T.800 I.5.3.1). Where it contradicts the codestream, the codestream wins.
 *
 * @param width the width of the image area
 * @param height the height of the image area
 * @param componentCount the number of components
 * @param depth the depth of all components; empty if they differ
 * @param compressionType 7 for JPEG 2000
 * @param colorSpaceUnknown whether the colour specification is only a guess
 * @param hasIntellectualProperty whether the file says that it holds rights information
 */
public record ImageHeader(
    long width,
    long height,
    int componentCount,
    Optional<BitDepth> depth,
    int compressionType,
    boolean colorSpaceUnknown,
    boolean hasIntellectualProperty) {}
