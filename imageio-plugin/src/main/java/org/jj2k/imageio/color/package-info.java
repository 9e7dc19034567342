/** Colour management: conversions to sRGB, and the AWT colour spaces and models built on them. */
package org.jj2k.imageio.color;
