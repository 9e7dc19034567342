/**
 * What stages of the pipeline share. {@link PixelStage} is the base of those that mix components;
 * {@link Upsampler} and {@link DepthScaler} change size and depth.
 */
package org.jj2k.stage;
