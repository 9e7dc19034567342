/**
 * From a caller's options to the work of the decoder and the encoder.
 *
 * <p>The exported option classes keep their values in {@link DecodeSettings} and {@link
 * EncodeSettings}. A {@link DecodePlan} checks its settings against a {@link ParsedImage} and the
 * limits, works out which window and components must be decoded, and adds the stages that follow
 * the decoder. An {@link EncodePlan} chooses whatever the caller left open, such as the levels and
 * the code-block size, and starts the encoder or the transcoder.
 */
package org.jj2k.plan;
