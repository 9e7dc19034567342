/**
 * Reads the frames of MXF, MJ2, MOV and MP4. A {@code Track} finds the bytes of each, and {@code
 * Film} makes codestreams and pictures of those.
 */
@NullMarked
package org.jj2k.formats.film;

import org.jspecify.annotations.NullMarked;
