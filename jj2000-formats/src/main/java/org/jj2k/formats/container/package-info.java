/**
 * Finds JPEG 2000 inside other files. {@code ContainerKind} tells such a file by its first bytes.
 * {@code CodestreamFinder} searches it for signatures, and walks what follows each to its end. Only
 * DICOM cuts codestreams up, so {@code DicomFrames} first presents its fragments as one run of
 * {@code JoinedBytes}, which is also how a find is handed out.
 */
@NullMarked
package org.jj2k.formats.container;

import org.jspecify.annotations.NullMarked;
