/** The portable float map: a short text header, and floats of 32 bits. */
package org.jj2k.formats.pfm;
