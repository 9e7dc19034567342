/**
 * Finds what is wrong with a file, also where reading it would succeed.
 *
 * <p>{@link Examination} gathers the findings of three steps: {@code BoxRules} on the boxes, {@code
 * CodestreamRules} on the marker segments, and a decoding of every code-block.
 */
package org.jj2k.check;
