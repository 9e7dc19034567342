/**
 * The names on the command line as things to read and write: files, folders, addresses and the
 * standard streams. An {@link org.jj2k.cli.files.Output} appears only when it is complete.
 */
package org.jj2k.cli.files;
