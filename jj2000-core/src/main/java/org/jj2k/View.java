package org.jj2k;

/** How much of a file's meaning is applied to the samples of its codestream. */
public enum View {
  /**
   * The codestream's components at their own size, depth and sign, after the inverse RCT or ICT.
   * Nothing from the JP2 boxes is applied.
   */
  COMPONENTS,

  /** The same components, with subsampled ones repeated to the size of the image. */
  UPSAMPLED,

  /**
   * The channels that {@link Jpeg2000Image#color} describes: upsampled, looked up in the palette,
   * put in colour order, and turned from YCbCr into RGB.
   */
  PICTURE
}
