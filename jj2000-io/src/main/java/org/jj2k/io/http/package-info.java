/**
 * Reading a file over HTTP by Range requests. This package is not exported: {@code
 * HttpRandomAccessIO}, {@code HttpOptions} and {@code DiskCache} are its public face.
 *
 * <p>{@link RemoteFile} cuts the file into chunks of 4 KiB, and looks for a wanted chunk in three
 * places in turn. {@code ChunkCache} holds chunks in memory, and decides how far a request reads
 * ahead. {@code StoredChunks} keeps them between runs in a {@link CacheFolder}. {@code RangeClient}
 * fetches them: it retries, checks each answer against the file's {@code RemoteVersion}, and
 * downloads the whole file to a {@code Spool} if the server ignores Range. It sends each request
 * through {@code HttpRequester}, which follows redirects. {@link Addresses} reads addresses, and
 * keeps their secrets out of messages.
 */
package org.jj2k.io.http;
