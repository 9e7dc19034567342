/**
 * The component transforms of a codestream, and the meaning that JP2 boxes give to components.
 *
 * <p>Inside the codestream, red, green and blue may be coded as luma and two colour differences
 * (T.800 Annex G): by the reversible RCT or the irreversible ICT, as {@link ComponentTransform}
 * tells. {@link ForwardComponentTransform} applies them, and {@link InverseComponentTransform}
 * undoes them.
 *
 * <p>Outside it, the boxes say how decoded <em>components</em> become the <em>channels</em> of a
 * picture (T.800 I.5.3). {@link ChannelMapping} reads the colour space as a {@link StatedColor} and
 * the channel definitions as a {@link ChannelOrder}. It then adds the stages: a {@link
 * PaletteStage}, the reordering, and a {@link LinearStage} that undoes a {@link ColorEncoding} such
 * as sYCC.
 */
package org.jj2k.color;
