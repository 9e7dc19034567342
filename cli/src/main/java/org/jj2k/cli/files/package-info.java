/**
 * The names on the command line as things to read and write: files, folders, addresses and the
 * standard streams. An {@link org.jj2k.cli.files.Output} appears only when it is complete. {@link
 * org.jj2k.cli.files.Codestreams} is an open input, whether JPEG 2000 or a container of it.
 */
package org.jj2k.cli.files;
