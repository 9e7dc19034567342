/**
 * The entry point, with the open image and the options.
 *
 * <p>{@link Jpeg2000} opens a file as a {@link Jpeg2000Image}, which tells its facts from the
 * headers and decodes what {@link DecodeOptions} choose, into arrays, strips or a pipeline. The
 * same class encodes any pipeline as {@link EncodeOptions} say. {@link FileCache} keeps images open
 * for a server.
 */
package org.jj2k;
