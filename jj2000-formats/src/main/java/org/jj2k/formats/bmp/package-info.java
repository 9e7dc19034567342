/** Windows bitmaps. */
package org.jj2k.formats.bmp;
