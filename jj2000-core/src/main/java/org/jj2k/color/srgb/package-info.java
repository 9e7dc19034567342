/**
 * Rendering to sRGB. {@link Converters} picks what turns a pixel into sRGB: a {@code
 * MatrixConverter}, with a {@code ToneCurve} for each colour, for the ICC profiles that JP2 allows;
 * a {@code LabConverter} for CIELab; or the caller's engine. {@link SrgbStage} runs it in a
 * pipeline.
 */
package org.jj2k.color.srgb;
