/**
 * From a caller's options to the work of the decoder and the encoder.
 *
 * <p>The exported option classes keep their values in {@link org.jj2k.plan.DecodeSettings} and
 * {@link org.jj2k.plan.EncodeSettings}. A {@link org.jj2k.plan.DecodePlan} checks its settings
 * against a {@link org.jj2k.plan.ParsedImage} and the limits, works out which window and components
 * must be decoded, and adds the stages that follow the decoder. An {@link org.jj2k.plan.EncodePlan}
 * chooses whatever the caller left open, such as the levels and the code-block size, and starts the
 * encoder or the transcoder.
 */
package org.jj2k.plan;
