/**
 * The block coder of Part 1, known as EBCOT: three coding passes per bit-plane (T.800 Annex D) over
 * the MQ arithmetic coder (Annex C).
 *
 * <p>{@link EbcotDecoder} steps through a code-block's passes and codeword segments. {@link
 * PassDecoder} runs one pass. For each sample of the pass it takes the state of the eight samples
 * around it from {@link Neighbours}, turns that into a context with {@link Contexts}, and asks
 * {@link MqDecoder} for a binary decision in that context. Each context learns its probability by
 * moving through {@link MqStates}. In bypass mode some passes read plain bits from {@link
 * RawDecoder} instead. Each decoder has an encoder that mirrors it.
 */
package org.jj2k.block.ebcot;
