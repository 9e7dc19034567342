/**
 * What the library's own pipeline stages and writers share.
 *
 * <p>A stage reads its source one row at a time through a {@link org.jj2k.stage.RowReader}, and
 * works on the row with {@link org.jj2k.stage.Rows}. {@link org.jj2k.stage.PixelStage} is the base
 * of stages that mix components; {@link org.jj2k.stage.Upsampler} and {@link
 * org.jj2k.stage.DepthScaler} change size and depth, and {@link org.jj2k.picture.Resampler} gives a
 * picture the size of a {@link org.jj2k.stage.Fit}. At the end of a pipeline, {@link
 * org.jj2k.stage.StripPlan} cuts the image into strips, and {@link org.jj2k.stage.StripPacker}
 * pulls each through the stages and stores it in a {@code byte}, {@code short}, {@code int} or
 * {@code float} array with a {@link org.jj2k.stage.RowPacker}. {@link org.jj2k.stage.Strips} runs
 * that for any source.
 */
package org.jj2k.stage;
