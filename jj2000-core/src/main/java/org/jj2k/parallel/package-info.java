/**
 * Lends threads to the decoder and the encoder.
 *
 * <p>{@link Helpers} says how many threads may work and where they come from. {@link Team} runs one
 * job on all of them and on the caller, and brings the first failure back to the caller.
 */
package org.jj2k.parallel;
