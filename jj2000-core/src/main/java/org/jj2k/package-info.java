/**
 * The entry point, with the open image and the options.
 *
 * <p>{@link org.jj2k.Jpeg2000} opens a file as a {@link org.jj2k.Jpeg2000Image}, which tells its
 * facts from the headers and decodes what {@link org.jj2k.DecodeOptions} choose, into arrays,
 * strips or a pipeline. The same class encodes any pipeline as {@link org.jj2k.EncodeOptions} say.
 * {@link org.jj2k.FileCache} keeps images open for a server.
 */
package org.jj2k;
