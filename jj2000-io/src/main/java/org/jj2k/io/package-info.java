/**
 * Random-access binary input and output, and the errors, warnings and limits of all of jj2k.
 *
 * <p>A decoder jumps about in a file and reads only the parts that it needs, so all input is a
 * {@link org.jj2k.io.RandomAccessIO}. {@link org.jj2k.io.BEBufferedRandomAccessFile} is one over a
 * local file, which it can also write. The others only read, and extend {@link
 * org.jj2k.io.ReadOnlyRandomAccessIO}, as a source of your own can: {@link
 * org.jj2k.io.ByteBufferRandomAccessIO} for memory, {@link org.jj2k.io.MappedRandomAccessFile} for
 * a mapped file, and {@link org.jj2k.io.HttpRandomAccessIO} for a server, set up by {@link
 * org.jj2k.io.HttpOptions} and perhaps a {@link org.jj2k.io.DiskCache}. Output goes through a
 * {@link org.jj2k.io.PendingFile}, so that it appears whole or not at all.
 *
 * <p>Data that cannot be used causes a {@link org.jj2k.io.Jpeg2000Exception}, and damage that was
 * worked around a {@link org.jj2k.io.Warning}. {@link org.jj2k.io.Limits} gives each {@link
 * org.jj2k.io.Limit} a value, and a file that asks for more causes a {@link
 * org.jj2k.io.LimitExceededException}. Any other {@link java.io.IOException} is a failure of the
 * source itself, such as a lost connection.
 */
package org.jj2k.io;
