package org.jj2k.fileformat;

import java.util.Optional;

/**
 * The image header box (T.800 I.5.3.1). Where it contradicts the codestream, the codestream wins.
 *
 * @param width the width of the image area
 * @param height the height of the image area
 * @param componentCount NC: the number of components
 * @param depth BPC: the depth of all components; empty if they differ
 * @param compressionType C: 7 for JPEG 2000
 * @param colorSpaceUnknown UnkC: whether the colour specification is only a guess
 * @param hasIntellectualProperty IPR: whether the file says that it holds rights information
 */
public record ImageHeader(
    long width,
    long height,
    int componentCount,
    Optional<BitDepth> depth,
    int compressionType,
    boolean colorSpaceUnknown,
    boolean hasIntellectualProperty) {}
