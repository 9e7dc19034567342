package org.jj2k.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import org.jj2k.io.http.Addresses;
import org.jj2k.io.http.RemoteFile;

/**
 * A file on an HTTP or HTTPS server, read by Range requests.
 *
 * <p>Fetched bytes are kept in memory, up to a limit, and no two threads fetch the same ones at
 * once. Requests grow while what they read ahead gets used, and stay small while it does not. A
 * server that ignores Range is read once, into a temporary file.
 *
 * <p>Bytes of two versions of a file are not mixed: once a response shows another ETag, date or
 * length, every read fails. An interrupted reader gets an {@link InterruptedIOException} at once,
 * and the others go on.
 *
 * <p>A user and password in the address are sent as Basic authorization, to its own scheme, host
 * and port only. No exception quotes them, the query or the value of a header.
 */
public final class HttpRandomAccessIO extends ReadOnlyRandomAccessIO {
  private final RemoteFile file;

  /**
   * Opens an address with the default options.
   *
   * @throws IOException if the address is not HTTP or HTTPS, or the server is out of reach or
   *     refuses
   */
  public HttpRandomAccessIO(URI address) throws IOException {
    this(address, HttpOptions.defaults());
  }

  /**
   * Opens an address. One request learns the file's length and version and its first bytes.
   *
   * @throws IOException if the address is not HTTP or HTTPS, or the server is out of reach or
   *     refuses
   */
  public HttpRandomAccessIO(URI address, HttpOptions options) throws IOException {
    this.file = new RemoteFile(address, options.values);
  }

  /**
   * Reads an address that a person gave, escaping what should have been.
   *
   * @throws IOException if it is malformed all the same
   */
  public static URI parseAddress(String text) throws IOException {
    return Addresses.parse(text);
  }

  /**
   * Returns an address without its user, password and query, to be shown. Other text stays as it
   * is.
   */
  public static String withoutSecrets(String address) {
    return Addresses.withoutSecrets(address);
  }

  /**
   * {@inheritDoc}
   *
   * @throws InterruptedIOException if the thread is interrupted while it waits for the server
   * @throws IOException if the last retry fails, or the file has changed or is closed
   */
  @Override
  public int read(long position, byte[] b, int off, int len) throws IOException {
    file.requireUsable();
    Checks.read(position, b, off, len);
    return file.read(position, b, off, len);
  }

  @Override
  public long length() {
    return file.length();
  }

  /** Returns how many requests were sent so far, redirects and retries included. */
  public long requestCount() {
    return file.requestCount();
  }

  /** Returns how many bytes of the file were received so far, without the headers of HTTP. */
  public long bytesReceived() {
    return file.bytesReceived();
  }

  /**
   * Makes waiting readers fail, and frees the memory and the temporary file.
   *
   * @throws IOException if the temporary file cannot be removed
   */
  @Override
  public void close() throws IOException {
    file.close();
  }
}
