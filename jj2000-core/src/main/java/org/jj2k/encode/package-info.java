/**
 * The encoder and the transcoder: from rows of samples through code-blocks and rates to a file.
 * "Block" in a name here means a code-block.
 *
 * <p>{@link Encoder} directs the work. An {@link ImageAnalysis} reads the source once, in {@link
 * SampleStrip}s, and a {@link TileAnalysis} per tile applies the component transform and the
 * wavelet. {@link SubbandSink}s gather the results into {@link CoefficientRow}s, which wait in a
 * {@link BlockQueue}. A {@link Quantizer} loads one code-block at a time for a {@link
 * BlockVisitor}. For a target of size or error, a first run with {@link RateSurvey} as the visitor
 * estimates which bit-planes matter. In the main run {@link BlockCoding} encodes them. {@link
 * RateAllocator} then chooses for each layer where to truncate each {@link RatedBlock}, and {@link
 * EncodedImage} writes the file. {@link Goals} turns targets into numbers, {@link StepSizes}
 * chooses the quantisation, and {@link ErrorMeter} checks a PSNR by decoding. {@link VisualWeights}
 * and a {@link RegionOfInterest} change what an error counts for, and {@link ByteCaps} holds a
 * frame to the limits of digital cinema.
 *
 * <p>{@link Transcoder} makes an {@link EncodedImage} from a codestream instead, by passing each
 * code-block through a {@link BlockRecoder}.
 *
 * <p>So that sub-bands can be compared, a quantisation step is often given <em>in sample
 * units</em>: multiplied by the effect that an error in that sub-band has on the decoded samples. A
 * <em>slope</em> is a reduction of the samples' squared error per byte.
 */
package org.jj2k.encode;
