/**
 * Random-access binary input and output, and the errors, warnings and limits of all of jj2k.
 *
 * <p>A decoder jumps about in a file and reads only the parts that it needs, so all input is a
 * {@link RandomAccessIO}. {@link BEBufferedRandomAccessFile} is one over a local file, which it can
 * also write. The others only read, and extend {@link ReadOnlyRandomAccessIO}, as a source of your
 * own can: {@link ByteBufferRandomAccessIO} for memory, {@link MappedRandomAccessFile} for a mapped
 * file, and {@link HttpRandomAccessIO} for a server, set up by {@link HttpOptions} and perhaps a
 * {@link DiskCache}. Output goes through a {@link PendingFile}, so that it appears whole or not at
 * all.
 *
 * <p>Data that cannot be used causes a {@link Jpeg2000Exception}, and damage that was worked around
 * a {@link Warning}. {@link Limits} gives each {@link Limit} a value, and a file that asks for more
 * causes a {@link LimitExceededException}. Any other {@link java.io.IOException} is a failure of
 * the source itself, such as a lost connection.
 */
package org.jj2k.io;
