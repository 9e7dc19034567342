/** TIFF 6.0 and BigTIFF. */
package org.jj2k.formats.tiff;
