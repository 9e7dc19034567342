/** Converts between JPEG 2000 and other formats. */
package org.jj2k.formats;
