/**
 * Reads the images of PDF (ISO 32000-1) through Apache PDFBox 3. That is optional, so no other
 * package may name its classes.
 */
@NullMarked
package org.jj2k.formats.pdf;

import org.jspecify.annotations.NullMarked;
