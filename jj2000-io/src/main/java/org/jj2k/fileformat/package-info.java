/**
 * The boxes of JP2 (T.800 Annex I), JPX (T.801 Annex M) and JPH (T.814 Annex D) files.
 *
 * <p>Such a file is a sequence of boxes, each a length, a four-letter type and a content. The
 * content of a superbox is more boxes. One box holds the codestream, which is the coded samples and
 * is not looked into here. The header boxes say what those samples mean: the codestream's
 * <em>components</em> become <em>channels</em>, directly or through a palette, and each channel is
 * a colour of the colour space or an opacity.
 *
 * <p>{@link FileFormatReader} reads. Behind it, {@code BoxScanner} walks the file and builds the
 * tree of {@link Box} values, {@code HeaderBoxParser} turns each header box into a record, and
 * {@code HeaderCollector} settles which of those make up the {@link Jp2Header}. {@code
 * MetadataReader} reads a {@link MetadataBox} only when it is asked for. In the other direction,
 * {@link FileMetadata} says what a new file is to state, and {@link FileFormatWriter} writes that,
 * with {@code HeaderBoxWriter} for the header.
 */
package org.jj2k.fileformat;
