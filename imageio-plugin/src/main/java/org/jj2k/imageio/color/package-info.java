/**
 * Colour management: conversions to sRGB, and the AWT colour spaces and models built on them.
 *
 * <p>A {@link org.jj2k.imageio.color.SrgbConverter} turns one pixel into sRGB. {@code
 * MatrixConverter} does that for the ICC profiles that JP2 allows, by a {@code ToneCurve} for each
 * colour and a matrix; {@code GridConverter} for any other profile; and {@code LabConverter} for
 * CIELab. {@code Srgb} holds the constants that they share. A converter is used in one of two ways.
 * {@link org.jj2k.imageio.color.SrgbStage} converts the samples themselves while they are decoded.
 * Or the samples stay as they are stored, and {@link org.jj2k.imageio.color.ColorModels} gives the
 * image a {@link org.jj2k.imageio.color.SampleColorModel}, which converts a pixel when it is shown.
 * {@code GrayProfile}, {@code InkColorSpace} and {@code MultibandColorSpace} are colour spaces for
 * such models, which the JDK lacks.
 */
package org.jj2k.imageio.color;
