/**
 * The AWT colour spaces and models, and the JDK's colour engine.
 *
 * <p>{@link GridConverter} applies the profiles that the core cannot. Where samples stay as they
 * are stored, {@link ColorModels} gives the image a {@link SampleColorModel}, which converts a
 * pixel when it is shown. The colour spaces here are those for such models that the JDK lacks.
 */
package org.jj2k.imageio.color;
