/**
 * The end of a pipeline. {@link StripPlan} cuts the image into strips, and {@link StripPacker}
 * pulls each through the stages into an array. {@link Strips} runs that for any source. The type
 * parameter A is the type of the array.
 */
package org.jj2k.strip;
