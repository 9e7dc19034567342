/**
 * Converts between JPEG 2000 and other formats.
 *
 * <p>A {@link org.jj2k.formats.SourceImage} is an open image of any format: its stored samples as a
 * pipeline source, and what its file says about them. It encodes itself as JPEG 2000, or writes
 * itself in a {@link org.jj2k.formats.PictureFormat}, after it has been fitted to what that format
 * can hold. A {@link org.jj2k.formats.Comparison} tells how two such images differ.
 */
package org.jj2k.formats;
