package org.jj2k.io.http;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The response that follows interim ones, such as 103 Early Hints (RFC 9110 15.2). Before Java 20,
 * the JDK takes the first of those for the answer, and gives all the rest as its body. So that is
 * parsed here (RFC 9112).
 */
final class FinalResponse extends HttpURLConnection {
  /** The most bytes in all that come before the body, or between two of its chunks. */
  private static final int MAX_HEAD = 1 << 18;

  private final HttpURLConnection interim;
  private final InputStream in;
  private final Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final InputStream body;
  private int headLength;

  private FinalResponse(HttpURLConnection interim) throws IOException {
    super(interim.getURL());
    this.interim = interim;
    this.in = interim.getInputStream();
    do {
      readHead();
    } while (isInterim(responseCode));
    this.body = new Body();
  }

  /** Sends a request, and returns its final response, on which the caller is to disconnect. */
  static HttpURLConnection to(HttpURLConnection request) throws IOException {
    return isInterim(request.getResponseCode()) ? new FinalResponse(request) : request;
  }

  /** After 101 there is no more HTTP. */
  private static boolean isInterim(int status) {
    return status / 100 == 1 && status != 101;
  }

  private void readHead() throws IOException {
    String status = readLine();
    boolean valid = status.matches("(?s)HTTP/1\\.\\d \\d{3}( .*)?");
    responseCode = valid ? Integer.parseInt(status.substring(9, 12)) : -1;
    headers.clear();
    for (String line = valid ? readLine() : ""; !line.isEmpty(); line = readLine()) {
      String[] field = line.split(":", 2);
      if (field.length == 2) {
        headers.computeIfAbsent(field[0].trim(), name -> new ArrayList<>()).add(field[1].trim());
      }
    }
  }

  private String readLine() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        throw HttpFailure.cutShort();
      }
      if (++headLength > MAX_HEAD) {
        throw HttpFailure.permanent("the server sends headers without end");
      }
      line.append((char) next);
    }
    return line.toString().trim();
  }

  @Override
  public int getResponseCode() {
    return responseCode;
  }

  @Override
  public Map<String, List<String>> getHeaderFields() {
    return headers;
  }

  @Override
  public @Nullable String getHeaderField(String name) {
    List<String> values = headers.get(name);
    return values == null ? null : values.get(values.size() - 1);
  }

  @Override
  public InputStream getInputStream() {
    return body;
  }

  @Override
  public void connect() {}

  @Override
  public void disconnect() {
    interim.disconnect();
  }

  @Override
  public boolean usingProxy() {
    return interim.usingProxy();
  }

  /** Ends after its last chunk, after its stated length, or else with the connection. */
  private final class Body extends InputStream {
    private boolean moreChunks = "chunked".equalsIgnoreCase(getHeaderField("Transfer-Encoding"));

    /** The bytes to the end of the chunk or the body; negative if that is not known. */
    private long left = moreChunks ? 0 : getContentLengthLong();

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (left == 0 && moreChunks) {
        left = readChunkSize();
        moreChunks = left > 0;
      }
      if (left == 0) {
        return -1;
      }
      int count = in.read(into, offset, (int) (left < 0 ? length : Math.min(left, length)));
      if (count < 0 && left > 0) {
        throw HttpFailure.cutShort();
      }
      left -= left > 0 ? count : 0;
      return count;
    }

    private long readChunkSize() throws IOException {
      headLength = 0;
      String line = readLine();
      // Each chunk but the first comes after the line break that ends the one before.
      String size = (line.isEmpty() ? readLine() : line).split(";", -1)[0].trim();
      if (!size.matches("0*\\p{XDigit}{1,15}")) {
        throw HttpFailure.permanent("the server sends a malformed chunk");
      }
      return Long.parseLong(size, 16);
    }

    @Override
    public void close() {
      disconnect();
    }
  }
}
